import { readdir } from 'node:fs/promises';
import type { InputSource } from 'av-format';
import { bestStream } from 'av-format/internal';
import { AvError, parseTime } from 'av-util';
import {
  createError,
  encodeOptions,
  expectKeys,
  type InputDescription,
  invalidArgument,
  type StreamDescription,
} from 'av-util/internal';
import { encodeAudio } from '../convert/audio.js';
import { Container } from '../convert/container.js';
import { assemble, type Context, type Track } from '../convert/draft.js';
import { toRequest } from '../convert/request.js';
import { selectStreams } from '../convert/select.js';
import type { Job } from '../job/job.js';
import type { Plan, PlanStream } from '../plan/plan.js';
import { FileSet, type FolderDestination, folderOf } from '../shared/file-set.js';
import { MediaSource } from '../shared/media-source.js';
import { type JobScope, startJob } from '../shared/scope.js';
import { isVideo, languageOf } from '../shared/streams.js';
import { planLadder } from './ladder.js';
import { type Layout, PACKAGE_FILE, planLayout } from './layout.js';
import { AUDIO_KEYS, PACKAGE_KEYS, type PackageOptions, type PackageResult, VIDEO_KEYS } from './options.js';

/** Makes an HLS or DASH ladder from one decode. Every rendition is cut at the same frames, and none is upscaled. */
export function packageMedia(
  source: InputSource,
  destination: FolderDestination,
  options: PackageOptions = {},
): Job<PackageResult> {
  return startJob(options, PACKAGE_KEYS, async (scope) => {
    const seconds = parseTime(options.segmentDuration ?? 4, 'segmentDuration');
    if (seconds < 0.1) throw invalidArgument('segmentDuration', 'a time of 0.1 s or more', options.segmentDuration);
    const media = await MediaSource.open(scope, source, options.input);
    const files = new FileSet(scope, destination);
    const folder = folderOf(destination);
    const present = folder === undefined ? [] : await readdir(folder).catch(() => []);
    await files.reserve(present.filter((name) => PACKAGE_FILE.test(name)));

    const { video, audio } = choose(scope, media.description, options);
    const ladder = video && planLadder(scope.report, video, options, seconds);
    const sounds = planSounds(scope, media, audio, options);
    // A language goes into playlists and the muxer's own syntax, so only a plain code will do.
    const languages = audio.map((stream) => /^[a-z]{2,3}(-[a-z\d]+)*$/i.exec(languageOf(stream) ?? '')?.[0]);
    const layout = planLayout(options, ladder?.streams.length ?? 0, languages, ladder?.segmentDuration ?? seconds);
    const { graphs, streams } = assemble(sounds, ladder ? [ladder.graph] : []);
    const labelled = streams.map(
      (stream, n): PlanStream => ({ ...stream, metadata: languages[n] ? [['language', languages[n]]] : [] }),
    );
    const plan: Plan = {
      version: 1,
      inputs: [{ ...media.plan, offset: -media.origin, streams: sounds.flatMap(({ decoding }) => decoding ?? []) }],
      graphs,
      outputs: [
        {
          format: layout.format,
          options: Object.fromEntries(encodeOptions(layout.options)),
          streams: [...(ladder?.streams ?? []), ...labelled],
        },
      ],
      expectedDuration: media.description.duration ?? undefined,
    };
    await write(scope, plan, media, layout, files);
    return {
      ...scope.result([{ files: await files.commit() }]),
      manifests: layout.manifests,
      renditions: ladder?.renditions ?? [],
    };
  });
}

function choose({ report }: JobScope, input: InputDescription, { video = {}, audio = {} }: PackageOptions) {
  const [videos, audios] = [
    input.streams.filter(isVideo),
    input.streams.filter(({ type, usable }) => type === 'audio' && usable),
  ];
  const [videoSelector, audioSelector] = [
    video && expectKeys('video', video, VIDEO_KEYS).stream,
    audio && expectKeys('audio', audio, AUDIO_KEYS).stream,
  ];
  const picture =
    videoSelector === false
      ? undefined
      : videoSelector === undefined
        ? bestStream(videos, 'video')
        : selectStreams(videoSelector, input, videos, 'video stream')[0];
  const sounds =
    audioSelector === false
      ? []
      : audioSelector === undefined
        ? audios
        : selectStreams(audioSelector, input, audios, 'audio stream');
  if (!picture && sounds.length === 0)
    throw createError('invalid-argument', 'The input has no video or audio to package');
  for (const stream of input.streams.filter((other) => other !== picture && !sounds.includes(other))) {
    if (isVideo(stream) || stream.type === 'audio')
      report.stream(stream, 'dropped', 'not-selected', 'It was not selected.');
    else report.stream(stream, 'dropped', 'format-cannot-hold', 'A package holds only video and audio.');
  }
  if (input.chapters.length > 0) report.note('lost', 'chapters-lost', 'A package holds no chapters.');
  // Players start with the first.
  const best = bestStream(sounds, 'audio');
  return { video: picture, audio: sounds.toSorted((a, b) => Number(b === best) - Number(a === best)) };
}

/** Sound is prepared as for an MP4 on the web. */
function planSounds(
  scope: JobScope,
  media: MediaSource,
  streams: readonly StreamDescription[],
  { audio }: PackageOptions,
): Track[] {
  const context: Context = {
    scope,
    request: toRequest({ preset: 'web' }),
    container: new Container({ memory: true }, 'mp4', 'web'),
    sources: [media],
  };
  return streams.map((stream) =>
    encodeAudio(
      context,
      { input: 0, stream, settings: audio || {} },
      { reason: 'requested', message: 'Segments need sound without gaps.' },
    ),
  );
}

/** Muxers write a playlist before the last segment that it names is closed, so playlists are held back until the end. */
async function write(
  scope: JobScope,
  plan: Plan,
  media: MediaSource,
  { name, format, options, manifests }: Layout,
  files: FileSet,
): Promise<void> {
  const playlists = new Map<string, Uint8Array>();
  const onFile = (file: string, bytes: Uint8Array) =>
    /\.(m3u8|mpd)$/.test(file) ? playlists.set(file, bytes) : files.add(file, bytes);
  const output = await scope.prepare({ name, onFile }, { format, options });
  try {
    await scope.run(plan, [await media.take()], [output]);
  } catch (thrown) {
    // The set has already said what went wrong with a file.
    throw thrown instanceof AvError && thrown.cause instanceof AvError ? thrown.cause : thrown;
  }
  const rank = ([file]: [string, unknown]) => Number(manifests.includes(file));
  for (const [file, bytes] of [...playlists].sort((a, b) => rank(a) - rank(b))) await files.add(file, bytes);
}
