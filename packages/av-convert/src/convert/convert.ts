import type { InputSource, OutputDestination } from 'av-format';
import { convertInChunks } from '../chunks/local.js';
import type { Job } from '../job/job.js';
import type { JobResult } from '../shared/result.js';
import { startJob } from '../shared/scope.js';
import { Conversion } from './conversion.js';
import { CONVERT_KEYS, type ConvertOptions } from './options.js';
import { toRequest } from './request.js';

/** Converts media. It copies each stream that already fits, encodes the others, and says what it did and why. */
export function convert(
  source: InputSource,
  destination: OutputDestination,
  options: ConvertOptions = {},
): Job<JobResult> {
  return startJob(options, CONVERT_KEYS, async (scope) => {
    const request = toRequest(options);
    const conversion = await Conversion.plan(scope, source, destination, request);
    return request.chunks === undefined ? conversion.runWhole() : convertInChunks(conversion, request.chunks);
  });
}
