import { filter } from 'av-filter';
import { createError, resolveLogging } from 'av-util/internal';
import type { Context, Track } from '../draft.js';
import type { Passes } from './passes.js';

/** In decibels. Lossy codecs overshoot, so peaks need room. */
const CEILING = -1.5;
/** What EBU R 128 gives for silence, and for sound too short to measure. */
const SILENCE = -70;

/** Measures a track in a pass of its own, then turns it up or down by one amount, so that its dynamics stay. */
export function addLoudness({ scope }: Context, track: Track, target: number, passes: Passes): void {
  const { graph } = track;
  if (!graph) return;
  const place = { input: 0, stream: track.pick.stream.index };
  const meter: Track = {
    ...track,
    graph: { ...graph, text: `${graph.text},${filter('ebur128', { peak: 'true', framelog: 'verbose' })},aformat=s16` },
    plan: { source: { kind: 'encode', graph: 0, output: 0, encoder: { name: 'pcm_s16le' } } },
  };
  passes.add(0.2, async (share) => {
    let log = '';
    const listener = resolveLogging(scope.life);
    await passes.run([meter], undefined, {
      share,
      logging: {
        logLevel: 'info',
        onLog(entry) {
          if (entry.level === 'info') log += `${entry.message}\n`;
          else listener?.onLog(entry);
        },
      },
    });
    if (scope.options.explain) return;
    const last = (pattern: RegExp) => Number([...log.matchAll(pattern)].at(-1)?.[1]);
    const [loudness, peak] = [last(/\bI:\s+(\S+) LUFS/g), last(/\bPeak:\s+(\S+) dBFS/g)];
    if (Number.isNaN(loudness)) throw createError('internal', 'The loudness could not be measured', place);
    if (loudness <= SILENCE) return;
    const gain = target - loudness;
    const format = graph.text.slice(graph.text.lastIndexOf('aformat='));
    graph.text += `,${filter('volume', { volume: `${gain.toFixed(2)}dB` })}`;
    if (peak + gain > CEILING) {
      graph.text += `,${filter('alimiter', { limit: 10 ** (CEILING / 20), level: false, latency: true })}`;
      const message = `Peaks are limited by up to ${(peak + gain - CEILING).toFixed(1)} dB, so it may fall short of ${target} LUFS.`;
      scope.report.note('changed', 'peaks-limited', message, place);
    }
    graph.text += `,${format}`;
  });
}
