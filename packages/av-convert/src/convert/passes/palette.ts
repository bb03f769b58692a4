import { join } from 'node:path';
import { filter } from 'av-filter';
import type { Context, Track } from '../draft.js';
import type { Passes } from './passes.js';

/** Gives a GIF the 256 colours that suit it best. They are found in a pass of their own, so that no frames pile up. */
export async function addPalette({ scope, sources }: Context, track: Track, passes: Passes): Promise<void> {
  const { graph } = track;
  if (!graph) return;
  const use = { dither: 'bayer', bayer_scale: 4, diff_mode: 'rectangle' } as const;
  if (!sources[0].isRepeatable) {
    const each = `${filter('palettegen', { stats_mode: 'single' })}[av_palette]`;
    graph.text += `,split[av_a][av_b];[av_a]${each};[av_b][av_palette]${filter('paletteuse', { ...use, diff_mode: undefined, new: true })}`;
    return;
  }
  const path = join(await scope.tempFolder(), 'palette.png');
  const finder: Track = {
    ...track,
    graph: { text: `${graph.text},palettegen,format=rgba`, inputs: [...graph.inputs] },
    plan: { source: { kind: 'encode', graph: 0, output: 0, encoder: { name: 'png' } } },
  };
  passes.add(0.5, (share) => passes.run([finder], { path, format: 'image2' }, { share }));
  graph.text += `[av_pictures];null[av_palette];[av_pictures][av_palette]${filter('paletteuse', use)}`;
  graph.inputs.push({ from: { input: passes.addFile(path), stream: 0 } });
}
