import type { Context } from '../plan/context.js';
import { fixed, kibibytes, psnr, type VideoFigures } from './figures.js';

const QUANTIZERS_SHOWN = 32;

/** Follows each encoded frame, for `-vstats` and `-qphist`. */
export class FrameLog {
  readonly #context: Context;
  readonly #version: number;
  readonly #totals = new Map<string, { frames: number; bytes: number }>();
  readonly #quantizerCounts = new Array<number>(QUANTIZERS_SHOWN).fill(0);

  constructor(context: Context) {
    this.#context = context;
    this.#version = context.globals.get('vstats_version')?.integer(1, 2) ?? 2;
  }

  /** The file that `-vstats` writes, if any. */
  get path(): string | undefined {
    const { globals } = this.#context;
    const stamped = () => `vstats_${new Date().toTimeString().slice(0, 8).replaceAll(':', '')}.log`;
    return globals.get('vstats_file')?.value ?? (globals.flag('vstats') ? stamped() : undefined);
  }

  /** A digit for each quantiser: the binary logarithm of how often it was used. */
  get histogram(): string {
    if (!this.#context.globals.flag('qphist')) return '';
    return this.#quantizerCounts
      .map((count) =>
        Math.min(15, Math.floor(Math.log2(count + 1)))
          .toString(16)
          .toUpperCase(),
      )
      .join('');
  }

  /** Takes the frames that are new, and returns their `-vstats` lines. */
  add({ output, stream, counts }: VideoFigures): string {
    const key = `${output}:${stream}`;
    const total = this.#totals.get(key) ?? { frames: 0, bytes: 0 };
    this.#totals.set(key, total);
    const [rateNum, rateDen] = counts.frameRate ?? [25, 1];
    const lines = counts.frameRecords.map(({ bytes, time, statistics }) => {
      total.frames += 1;
      total.bytes += bytes;
      const [quantizer, error] = [statistics?.quantizer ?? 0, statistics?.squaredErrors[0]];
      const slot = Math.round(quantizer);
      if (slot in this.#quantizerCounts) this.#quantizerCounts[slot] = (this.#quantizerCounts[slot] ?? 0) + 1;
      const seconds = Math.max(0.01, (time ?? 0) / 1e6);
      return [
        ...(this.#version > 1 ? [`out= ${fixed(output, 2)} st= ${fixed(stream, 2)}`] : []),
        `frame= ${fixed(total.frames, 5)} q= ${quantizer.toFixed(1)}`,
        ...(error === undefined ? [] : [`PSNR= ${fixed(psnr(error, counts.size[0] * counts.size[1]), 6, 2)}`]),
        `f_size= ${fixed(bytes, 6)} s_size= ${kibibytes(total.bytes, this.#context, 8)} time= ${seconds.toFixed(3)}`,
        `br= ${fixed((bytes * 8 * rateNum) / rateDen / 1000, 7, 1)}kbits/s`,
        `avg_br= ${fixed((total.bytes * 8) / seconds / 1000, 7, 1)}kbits/s type= ${statistics?.pictureType ?? '?'}\n`,
      ].join(' ');
    });
    return lines.join('');
  }
}
