import { join } from 'node:path';
import { convert, type JobResult, packageMedia, probe, spriteSheet, thumbnail } from 'av-convert';

/** Makes an upload playable in any browser, no taller than 720 pixels, and tells of whatever was lost. */
export async function forTheWeb(upload: string, output: string, show: (line: string) => void): Promise<JobResult> {
  const job = convert(upload, output, { preset: 'web', video: { height: 720, upscale: false } });
  for await (const { fraction } of job) if (fraction !== undefined) show(`${Math.floor(fraction * 100)}%`);
  const result = await job;
  for (const { action, message } of result.streams) if (action === 'dropped') show(message);
  for (const { kind, message } of result.notes) if (kind !== 'changed') show(message);
  return result;
}

/** Keeps a film's video and German sound as they are, and adds a stereo mix and a file of subtitles. */
export function withStereoMix(film: string, subtitles: string, output: string): PromiseLike<JobResult> {
  const stream = { language: 'de' };
  return convert(film, output, {
    video: { stream: 'best', codec: 'copy' },
    audio: [
      { stream, codec: 'copy' },
      { stream, codec: 'aac', channels: 2, loudness: -23, title: 'Stereo', default: true },
    ],
    subtitles: { source: subtitles, language: 'fra' },
  });
}

/** Writes all that a video page needs: the stream, a poster, and previews for the seek bar. */
export async function publish(video: string, folder: string): Promise<{ stream: string; seconds: number }> {
  const { duration = 0 } = await probe(video, { measure: true });
  const { manifests } = await packageMedia(video, folder, { hls: true, dash: true });
  await thumbnail(video, join(folder, 'poster.jpg'), { at: duration / 10, width: 1280, upscale: false });
  await spriteSheet(video, folder, { every: 2 });
  return { stream: manifests[0] as string, seconds: duration };
}
