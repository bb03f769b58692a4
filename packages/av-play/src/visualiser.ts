import { FilterGraph } from 'av-filter';
import type { AudioFrame, VideoFrame } from 'av-util';
import type { Cue } from './track.js';

export const VISUAL_SIZE = { width: 640, height: 360 };

const size = `${VISUAL_SIZE.width}x${VISUAL_SIZE.height}`;
const GRAPHS = {
  waves: `showwaves=s=${size}:mode=cline:rate=30:split_channels=1:colors=white:draw=full,format=bgra`,
  spectrum: `showspectrum=s=${size}:slide=scroll:color=intensity:scale=log,format=bgra`,
};

/** Draws sound. */
export class Visualiser {
  #current: { mode: keyof typeof GRAPHS; graph: FilterGraph } | undefined;

  async draw(mode: keyof typeof GRAPHS, { frame, time }: Cue<AudioFrame>): Promise<Cue<VideoFrame>[]> {
    if (this.#current?.mode !== mode) {
      await this.close();
      this.#current = { mode, graph: new FilterGraph(GRAPHS[mode]) };
    }
    const { graph } = this.#current;
    await graph.push(frame);
    const cues = [];
    for (let made = await graph.pull(); made; made = await graph.pull()) {
      // The filters time a picture by its first sample, which may have come in an earlier frame.
      const lead = Math.max(0, (made.time ?? 0) - (frame.time ?? 0));
      cues.push({ frame: made as VideoFrame, time: time + lead, length: 0 });
    }
    return cues;
  }

  async close(): Promise<void> {
    await this.#current?.graph.close();
    this.#current = undefined;
  }
}
