import { filter, graphToString } from 'av-filter';
import type { InputSource, OutputDestination } from 'av-format';
import { parseColor } from 'av-util';
import { expectInteger } from 'av-util/internal';
import type { StreamSelector } from '../convert/options.js';
import { selectStreams } from '../convert/select.js';
import type { Job } from '../job/job.js';
import type { Plan } from '../plan/plan.js';
import { chooseEncoder, planEncoder } from '../shared/encoders.js';
import { MediaSource, planLocation } from '../shared/media-source.js';
import type { JobOptions } from '../shared/options.js';
import type { JobResult } from '../shared/result.js';
import { startJob } from '../shared/scope.js';
import { IMAGE_KEYS, ImageCoder, type ImageSettings } from './image.js';

export interface WaveformOptions extends JobOptions, ImageSettings {
  /** The default is the best audio stream. */
  stream?: StreamSelector | undefined;
  /** The default is 1200 by 240. */
  width?: number | undefined;
  height?: number | undefined;
  color?: string | undefined;
  /** The default is none, or in a JPEG white. */
  background?: string | undefined;
}

/** The filter holds every sample until the end, so it gets no more than a picture needs: 58 MB for an hour. */
const LEAST_RATE = 8000;
const SAMPLES_PER_COLUMN = 64;

function toHex(color: string): string {
  return `0x${Buffer.from(parseColor(color)).toString('hex')}`;
}

/** Draws the peaks of a whole audio stream as one picture. */
export function waveform(
  source: InputSource,
  destination: OutputDestination,
  options: WaveformOptions = {},
): Job<JobResult> {
  return startJob(options, [...IMAGE_KEYS, 'stream', 'width', 'height', 'color', 'background'], async (scope) => {
    const coder = new ImageCoder(scope, options, destination, 'png');
    const {
      width = 1200,
      height = 240,
      color = '#2f6fde',
      background = coder.keepsAlpha ? undefined : 'white',
    } = options;
    const size = `${expectInteger('width', width, 1, 16_384)}x${expectInteger('height', height, 1, 16_384)}`;
    const media = await MediaSource.open(scope, source, options.input);
    const { description } = media;
    const among = description.streams.filter(({ type }) => type === 'audio');
    const [stream] = selectStreams(options.stream ?? 'best', description, among, 'audio stream');
    const seconds = (description.duration ?? Infinity) / 1e6;
    const rate = Math.min(
      Math.max(LEAST_RATE, Math.ceil((width * SAMPLES_PER_COLUMN) / seconds / 1000) * 1000),
      384_000,
    );
    const drawing = graphToString([
      filter('aformat', { sample_fmts: 's16', sample_rates: String(rate), channel_layouts: 'mono' }),
      filter('showwavespic', { s: size, colors: toHex(color), filter: 'peak', draw: 'full' }),
    ]);
    const backdrop =
      background &&
      `[wave];${filter('color', { c: toHex(background), s: size })},format=rgba[back];[back][wave]overlay=format=rgb:shortest=1`;
    const ending =
      coder.encoder === 'mjpeg'
        ? 'scale=out_color_matrix=bt601:out_range=pc,format=yuvj444p'
        : coder.encoder === 'png'
          ? 'format=rgba'
          : 'format=bgra';
    const encoder = planEncoder(
      chooseEncoder(coder.encoder, 'video'),
      coder.encoder === 'png' ? {} : { quality: options.quality ?? 'high' },
    );
    const plan: Plan = {
      version: 1,
      inputs: [{ ...media.plan, offset: -media.origin }],
      graphs: [
        {
          text: `${drawing},setpts=0${backdrop ?? ''},${ending}`,
          inputs: [{ from: { input: 0, stream: stream?.index ?? 0 } }],
          outputs: [{}],
        },
      ],
      outputs: [
        {
          destination: planLocation(destination),
          format: 'image2',
          streams: [{ source: { kind: 'encode', graph: 0, output: 0, encoder }, maxFrames: 1 }],
        },
      ],
    };
    if (stream) scope.report.stream(stream, 'encoded', 'requested', 'Its peaks are drawn.', { encoder: encoder.name });
    const output = await scope.prepare(destination, { format: 'image2' });
    return scope.result(await scope.run(plan, [await media.take()], [output]));
  });
}
