import type { InputSource, OutputDestination } from 'av-format';
import type { Time } from 'av-util';
import { invalidArgument } from 'av-util/internal';
import type { Job } from '../job/job.js';
import { FileSet, type FolderDestination } from '../shared/file-set.js';
import type { JobResult } from '../shared/result.js';
import { startJob } from '../shared/scope.js';
import { FRAME_KEYS, type FrameSettings, FrameSource, TIME_KEYS, type TimeSettings } from './frames.js';
import { ImageCoder } from './image.js';

export interface ThumbnailOptions extends FrameSettings {
  /** The default is the middle. */
  at?: Time | undefined;
}

export interface ThumbnailsOptions extends FrameSettings, TimeSettings {
  /** What each file's name starts with. The default, `thumb`, gives `thumb-001.jpg`. */
  name?: string | undefined;
}

export interface Thumbnail {
  readonly name: string;
  /** When the frame that it shows begins, in seconds. */
  readonly time: number;
  readonly width: number;
  readonly height: number;
  /** For the destination `{ memory: true }`. */
  readonly bytes?: Uint8Array | undefined;
}

export interface ThumbnailsResult extends JobResult {
  /** In the order of the times given. */
  readonly pictures: readonly Thumbnail[];
}

export function expectFileName(name: unknown): string {
  if (typeof name === 'string' && /^[^/\\\p{Cc}]+$/u.test(name)) return name;
  throw invalidArgument('name', "a file's name with no folder", name);
}

/** Names that sort in their order. */
export function numberedNames(stem: string, count: number, extension: string): string[] {
  const digits = Math.max(3, String(count).length);
  return Array.from({ length: count }, (_, n) => `${stem}-${String(n + 1).padStart(digits, '0')}.${extension}`);
}

/** Writes the picture that is on screen at a time. */
export function thumbnail(
  source: InputSource,
  destination: OutputDestination,
  options: ThumbnailOptions = {},
): Job<JobResult> {
  return startJob(options, [...FRAME_KEYS, 'at'], async (scope) => {
    const coder = new ImageCoder(scope, options, destination);
    const frames = await FrameSource.open(scope, source, options);
    await scope.expectWritable(destination);
    const times = await frames.chooseTimes(options.at === undefined ? {} : { at: [options.at] }, 1);
    frames.report(coder.encoder);
    return scope.result(
      options.explain ? [] : await coder.write(frames.pictures(times, options, coder.keepsAlpha), destination),
    );
  });
}

/** Makes a picture for each of many times. Nearby times share their decoding, and distant ones are sought. */
export function thumbnails(
  source: InputSource,
  destination: FolderDestination | { readonly memory: true },
  options: ThumbnailsOptions = {},
): Job<ThumbnailsResult> {
  return startJob(options, [...FRAME_KEYS, ...TIME_KEYS, 'name'], async (scope) => {
    const files =
      Object(destination).memory === true ? undefined : new FileSet(scope, destination as FolderDestination);
    const coder = new ImageCoder(scope, options);
    const frames = await FrameSource.open(scope, source, options);
    const times = await frames.chooseTimes(options, 1);
    const names = numberedNames(expectFileName(options.name ?? 'thumb'), times.length, coder.extension);
    await files?.reserve(names);
    frames.report(coder.encoder);
    const pictures: Thumbnail[] = [];
    for await (using frame of options.explain ? [] : frames.pictures(times, options, coder.keepsAlpha)) {
      const { bytes, ...size } = await coder.encode(frame);
      const [name = '', time = 0] = [names[pictures.length], frames.times[pictures.length]];
      await files?.add(name, bytes);
      pictures.push({ name, time, ...size, ...(!files && { bytes }) });
    }
    return { ...scope.result([{ files: (await files?.commit()) ?? [] }]), pictures };
  });
}
