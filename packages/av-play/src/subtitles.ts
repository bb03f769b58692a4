import type { Subtitle } from 'av-codec';
import { unwrapSubtitle } from 'av-codec/internal';
import { FilterGraph } from 'av-filter';
import type { Size, VideoFrame } from 'av-util';

const endOf = (subtitle: Subtitle): number => (subtitle.duration ? (subtitle.end as number) : Number.POSITIVE_INFINITY);

/** The subtitles that have been read and are not over. Times are the container's. */
export class SubtitleList {
  #list: Subtitle[] = [];

  add(subtitle: Subtitle): void {
    this.#list.push(subtitle);
  }

  /** Those on screen at a time, which must not go back. */
  at(time: number): Subtitle[] {
    const hasStarted = (subtitle: Subtitle | undefined) => subtitle !== undefined && (subtitle.start ?? 0) <= time;
    // Texts with an end may overlap. Anything else gives way to the next.
    const givesWay = (subtitle: Subtitle) => subtitle.markup === '' || !subtitle.duration;
    this.#list = this.#list.filter(
      (subtitle, index, list) => time < endOf(subtitle) && !(givesWay(subtitle) && hasStarted(list[index + 1])),
    );
    return this.#list.filter((subtitle) => hasStarted(subtitle) && (subtitle.markup || subtitle.bitmaps.length > 0));
  }
}

/** A transparent picture of subtitles. Text is drawn at `area`, its size on screen; `video` is the stored size. */
export async function renderSubtitles(subtitles: Subtitle[], area: Size, video: Size): Promise<VideoFrame | undefined> {
  const [first] = subtitles;
  if (!first) return undefined;
  if (first.bitmaps.length > 0) return first.render(first.canvas ?? video);

  // A script of just these lines, seen a minute in, where their fades and moves are over.
  const events = subtitles
    .flatMap((subtitle) => unwrapSubtitle(subtitle, 'ass').lines)
    .map((line) => line.replace(/^[^,]*,([^,]*),/, 'Dialogue: $1,0:00:00.00,0:02:00.00,').replace(/[\r\n]+/g, ' '));
  const script = [
    '[Script Info]',
    first.header.replace(/^\ufeff?\[Script Info\]|^\[Events\].*$\s*^Format:.*$/gim, ''),
    '[Events]',
    'Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text',
    ...events,
  ].join('\n');
  const url = `data\\:text/plain;base64,${Buffer.from(`${script}\n`).toString('base64')}`;
  const blank = `color=black@0:size=${area.width}x${area.height}:rate=1:duration=1,format=bgra,setpts=60/TB`;
  await using graph = new FilterGraph(`${blank},subtitles=filename='${url}':alpha=1`);
  for await (const frame of graph.process()) return frame as VideoFrame;
  return undefined;
}
