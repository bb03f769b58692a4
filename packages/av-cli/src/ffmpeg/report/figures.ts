// The figures of a running command, in the two layouts that other programs parse: the stats line and `-progress`.

import { type EngineOutputStream, type EngineProgress, writtenTime } from 'av-convert/internal';
import type { Context } from '../plan/context.js';

export interface VideoFigures {
  output: number;
  stream: number;
  /** -1 for a copy. */
  quantizer: number;
  counts: EngineOutputStream;
}

export interface Figures {
  videos: VideoFigures[];
  /** Of the first video stream. */
  frames: number;
  framesPerSecond: number;
  /** Of the first output. */
  bytes: number | undefined;
  /** In microseconds. */
  time: number;
  /** In kbit/s. */
  bitRate: number | undefined;
  duplicated: number;
  dropped: number;
  speed: number;
}

export function toFigures({ outputs }: Context, progress: EngineProgress, seconds: number): Figures {
  const videos = outputs.flatMap((output) =>
    output.streams.flatMap(({ type, index, encoder }) => {
      const counts = progress.outputs[output.index]?.streams[index];
      if (type !== 'video' || !counts) return [];
      return [
        { output: output.index, stream: index, quantizer: encoder ? (counts.lastFrame?.quantizer ?? 0) : -1, counts },
      ];
    }),
  );
  const frames = Math.max(videos[0]?.counts.framesEncoded ?? 0, videos[0]?.counts.packets ?? 0);
  const [bytes, time] = [progress.outputs[0]?.bytes ?? undefined, writtenTime(progress) ?? 0];
  return {
    videos,
    frames,
    framesPerSecond: seconds > 1 ? frames / seconds : 0,
    bytes,
    time,
    bitRate: bytes !== undefined && time > 0 ? (bytes * 8000) / time : undefined,
    duplicated: videos.reduce((sum, { counts }) => sum + counts.framesDuplicated, 0),
    dropped: videos.reduce((sum, { counts }) => sum + counts.framesDropped, 0),
    speed: time / 1e6 / seconds,
  };
}

export function fixed(value: number, width: number, decimals = 0): string {
  return value.toFixed(decimals).padStart(width);
}

/** FFmpeg 7 corrected the name of the unit. */
export function kibibytes(bytes: number, { version }: Context, width = 0): string {
  return `${fixed(bytes / 1024, width)}${version < 7 ? 'kB' : 'KiB'}`;
}

function clock(microseconds: number, decimals: number): string {
  const whole = Math.floor(Math.abs(microseconds) / 1e6);
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60].map((part) =>
    String(part).padStart(2, '0'),
  );
  const fraction = String(Math.abs(microseconds) % 1e6).padStart(6, '0');
  return `${microseconds < 0 ? '-' : ''}${parts.join(':')}.${fraction.slice(0, decimals)}`;
}

const bitRateText = ({ bitRate }: Figures): string =>
  bitRate === undefined ? 'N/A' : `${fixed(bitRate, 6, 1)}kbits/s`;
const speedText = ({ speed }: Figures): string => `${String(Number(speed.toPrecision(3))).padStart(4)}x`;

/** The peak signal-to-noise ratio of a plane of that many samples. */
export function psnr(squaredError: number, samples: number): number {
  return -10 * Math.log10(squaredError / (samples * 255 * 255));
}

/** For each plane and for all: of the last frame or, at the end, of the whole stream. */
function psnrByPlane({ counts }: VideoFigures, isLast: boolean): [plane: string, value: number][] {
  const errors = (isLast ? counts.squaredErrors : counts.lastFrame?.squaredErrors)?.slice(0, 3) ?? [];
  if (errors.length === 0) return [];
  const luma = counts.size[0] * counts.size[1] * (isLast ? counts.packets : 1);
  const planes = errors.map((error, index): [string, number] => [
    'YUV'.charAt(index),
    psnr(error, index ? luma / 4 : luma),
  ]);
  return [
    ...planes,
    [
      '*',
      psnr(
        errors.reduce((sum, error) => sum + error),
        luma * 1.5,
      ),
    ],
  ];
}

export function statsLine(figures: Figures, context: Context, isLast: boolean, histogram: string): string {
  const { videos, frames, framesPerSecond: rate, bytes, duplicated, dropped } = figures;
  const [first, ...others] = videos;
  let line = '';
  if (first) {
    const errors = psnrByPlane(first, isLast).map(([plane, value]) => `${plane}:${value.toFixed(2)} `);
    line += `frame=${fixed(frames, 5)} fps=${fixed(rate, 3, rate < 9.95 ? 1 : 0)} q=${fixed(first.quantizer, 3, 1)} `;
    line += `${isLast ? 'L' : ''}${histogram}${errors.length > 0 ? `PSNR=${errors.join('')}` : ''}`;
  }
  line += others.map(({ quantizer }) => `q=${quantizer.toFixed(1)} `).join('');
  line += `size=${bytes === undefined ? 'N/A' : kibibytes(bytes, context, 8)} time=${clock(figures.time, 2)} bitrate=${bitRateText(figures)}`;
  if (duplicated || dropped) line += ` dup=${duplicated} drop=${dropped}`;
  return `${line} speed=${speedText(figures)}    `;
}

export function progressBlock(figures: Figures, isLast: boolean): string {
  const { videos, time } = figures;
  const ofVideos = videos.flatMap((video) => {
    const name = `stream_${video.output}_${video.stream}`;
    const errors = psnrByPlane(video, isLast).map(
      ([plane, value]) => `${name}_psnr_${plane === '*' ? 'all' : plane.toLowerCase()}=${value.toFixed(2)}`,
    );
    return [`${name}_q=${video.quantizer.toFixed(1)}`, ...errors];
  });
  return [
    ...(videos.length > 0 ? [`frame=${figures.frames}`, `fps=${figures.framesPerSecond.toFixed(2)}`, ...ofVideos] : []),
    `bitrate=${bitRateText(figures)}`,
    `total_size=${figures.bytes ?? 'N/A'}`,
    `out_time_us=${time}`,
    // Despite its name, ffmpeg has always given microseconds here.
    `out_time_ms=${time}`,
    `out_time=${clock(time, 6)}`,
    `dup_frames=${figures.duplicated}`,
    `drop_frames=${figures.dropped}`,
    `speed=${speedText(figures)}`,
    `progress=${isLast ? 'end' : 'continue'}\n`,
  ].join('\n');
}
