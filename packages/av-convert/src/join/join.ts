import type { InputSource, OutputDestination } from 'av-format';
import { invalidArgument } from 'av-util/internal';
import type { Job } from '../job/job.js';
import { type JobResult, startJob } from '../shared/index.js';
import { type Clip, openClip, streamsOf } from '../splice/clip.js';
import { prepareEdit, runEdit } from '../splice/edit.js';
import { checkEditOptions, EDIT_KEYS, type EditOptions } from '../splice/options.js';
import { findStretch, type Stretch } from '../splice/segment.js';

export type JoinOptions = EditOptions;

/** Puts inputs end to end. Streams that agree are copied; the others are encoded in the form of the first input's. */
export function join(
  sources: readonly InputSource[],
  destination: OutputDestination,
  options: JoinOptions = {},
): Job<JobResult> {
  return startJob(options, EDIT_KEYS, async (scope) => {
    checkEditOptions(options);
    if (!Array.isArray(sources) || sources.length === 0)
      throw invalidArgument('sources', 'an array of inputs', sources);
    const clips: Clip[] = [];
    for (const [index, source] of sources.entries()) clips.push(await openClip(scope, source, index));
    const target = await prepareEdit(scope, destination, options);
    const keepsMp3 = target.container.name === 'mp3' && options.copy !== false && clips.every(isMp3);
    const stretches: Stretch[] = [];
    for (const clip of clips) {
      const stretch = await findStretch(clip, 0);
      stretches.push(keepsMp3 ? withAllPackets(stretch) : stretch);
    }
    return runEdit(scope, stretches, target, options);
  });
}

function isMp3(clip: Clip): boolean {
  return streamsOf(clip, 'video').length === 0 && streamsOf(clip, 'audio')[0]?.codec === 'mp3';
}

/** An MP3 packet borrows bits from those before it, so even the ones that hold only the encoder's delay must stay. */
function withAllPackets(stretch: Stretch): Stretch {
  const [sound] = stretch.sounds.values();
  return sound ? { ...stretch, start: sound.start, end: sound.paddedEnd } : stretch;
}
