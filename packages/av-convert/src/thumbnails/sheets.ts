import { filter } from 'av-filter';
import type { InputSource, OutputDestination } from 'av-format';
import { formatTime, parseTime, type Time } from 'av-util';
import { expectInteger } from 'av-util/internal';
import type { Job } from '../job/job.js';
import { FileSet, type FolderDestination } from '../shared/file-set.js';
import type { SizeSettings } from '../shared/picture/geometry.js';
import type { JobResult } from '../shared/result.js';
import { startJob } from '../shared/scope.js';
import { FRAME_KEYS, type FrameSettings, FrameSource, TIME_KEYS, type TimeSettings } from './frames.js';
import { ImageCoder } from './image.js';
import { expectFileName, numberedNames } from './thumbnails.js';

export interface ContactSheetOptions extends FrameSettings, TimeSettings {
  /** By default the grid is about as many pictures wide as high. */
  columns?: number | undefined;
  /** The pixels between the pictures and around them. The default is 4. */
  gap?: number | undefined;
}

export interface SpriteSheetOptions extends FrameSettings {
  /** By default as often as gives up to 100 pictures, in whole seconds. */
  every?: Time | undefined;
  /** Of each sheet. Both are 10 by default; more pictures make more sheets. */
  columns?: number | undefined;
  rows?: number | undefined;
  /** The default, `sprite`, gives `sprite.vtt` and `sprite-001.jpg`. */
  name?: string | undefined;
}

const MOST_IN_LINE = 1000;

function tileSize(settings: SizeSettings, width: number): SizeSettings {
  return settings.width === undefined && settings.height === undefined
    ? { ...settings, width, upscale: false }
    : settings;
}

/** Writes one picture with frames from all through a video, in a grid: by default 12, each up to 320 pixels wide. */
export function contactSheet(
  source: InputSource,
  destination: OutputDestination,
  options: ContactSheetOptions = {},
): Job<JobResult> {
  return startJob(options, [...FRAME_KEYS, ...TIME_KEYS, 'columns', 'gap'], async (scope) => {
    const coder = new ImageCoder(scope, options, destination);
    const frames = await FrameSource.open(scope, source, options);
    await scope.expectWritable(destination);
    const times = await frames.chooseTimes(options, 12);
    const columns = Math.min(
      times.length,
      expectInteger('columns', options.columns ?? Math.ceil(Math.sqrt(times.length)), 1, MOST_IN_LINE),
    );
    const gap = expectInteger('gap', options.gap ?? 4, 0, 1024);
    const layout = `${columns}x${Math.ceil(times.length / columns)}`;
    const tile = filter('tile', { layout, margin: gap, padding: gap, color: options.background ?? 'black' });
    frames.report(coder.encoder);
    return scope.result(
      options.explain
        ? []
        : await coder.write(frames.pictures(times, tileSize(options, 320), false, [tile]), destination),
    );
  });
}

/** Makes the previews that a player shows over its seek bar: sheets of small pictures, and a WebVTT file that maps them. */
export function spriteSheet(
  source: InputSource,
  destination: FolderDestination,
  options: SpriteSheetOptions = {},
): Job<JobResult> {
  return startJob(options, [...FRAME_KEYS, 'every', 'columns', 'rows', 'name'], async (scope) => {
    const files = new FileSet(scope, destination);
    const coder = new ImageCoder(scope, options);
    const frames = await FrameSource.open(scope, source, options);
    const { end } = await frames.span();
    const every = parseTime(options.every ?? Math.max(1, Math.ceil(end / 100)), 'every');
    const times = await frames.chooseTimes({ every }, 1);
    const columns = Math.min(times.length, expectInteger('columns', options.columns ?? 10, 1, MOST_IN_LINE));
    const rows = Math.min(
      Math.ceil(times.length / columns),
      expectInteger('rows', options.rows ?? 10, 1, MOST_IN_LINE),
    );
    const [stem, perSheet] = [expectFileName(options.name ?? 'sprite'), columns * rows];
    const names = numberedNames(stem, Math.ceil(times.length / perSheet), coder.extension);
    await files.reserve([...names, `${stem}.vtt`]);
    frames.report(coder.encoder);
    if (options.explain) return scope.result();

    let [sheets, width, height] = [0, 0, 0];
    for await (using sheet of frames.pictures(times, tileSize(options, 160), false, [
      filter('tile', { layout: `${columns}x${rows}` }),
    ])) {
      [width, height] = [sheet.width / columns, sheet.height / rows];
      await files.add(names[sheets++] ?? '', (await coder.encode(sheet)).bytes);
    }
    const cues = times.slice(0, frames.times.length).map((time, n) => {
      const [x, y] = [(n % columns) * width, Math.floor((n % perSheet) / columns) * height];
      const sheet = encodeURIComponent(names[Math.floor(n / perSheet)] ?? '');
      return `${formatTime(time)} --> ${formatTime(times[n + 1] ?? Math.max(end, time + 0.001))}\n${sheet}#xywh=${x},${y},${width},${height}\n`;
    });
    await files.add(`${stem}.vtt`, Buffer.from(['WEBVTT\n', ...cues].join('\n')));
    return scope.result([{ files: await files.commit() }]);
  });
}
