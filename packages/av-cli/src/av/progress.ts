import type { Progress } from 'av-convert';
import { clock, withUnit } from './terminal.js';

const BAR_WIDTH = 24;
const PIPE_INTERVAL_MS = 2000;
const CLEAR_LINE = '\r\x1b[K';

/** Shows a job's progress on standard error: one line that is redrawn on a terminal, a line now and then elsewhere. */
export class ProgressDisplay {
  readonly #isLive = process.stderr.isTTY && process.env.TERM !== 'dumb';
  #first: { fraction: number; at: number } | undefined;
  #printedAt = performance.now();
  #isDrawn = false;

  show({ time, fraction, bytes, speed }: Progress): void {
    const now = performance.now();
    // A job that is attached to or resumed does not start from nothing.
    if (fraction !== undefined) this.#first ??= { fraction, at: now };
    const gained = (fraction ?? 0) - (this.#first?.fraction ?? 0);
    const left =
      fraction && gained > 0 ? (((now - (this.#first?.at ?? now)) / 1000) * (1 - fraction)) / gained : undefined;
    const text = [
      fraction !== undefined && `${Math.floor(fraction * 100)}%`.padStart(4),
      clock(time),
      withUnit(bytes, 'B'),
      `${speed.toFixed(speed < 10 ? 1 : 0)}x`,
      left !== undefined && `${clock(left)} left`,
    ]
      .filter(Boolean)
      .join('  ');
    if (this.#isLive) {
      const filled = Math.round((fraction ?? 0) * BAR_WIDTH);
      const bar = fraction === undefined ? '' : `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} `;
      process.stderr.write(`${CLEAR_LINE}${`${bar}${text}`.slice(0, (process.stderr.columns || 80) - 1)}`);
      this.#isDrawn = true;
    } else if (now - this.#printedAt >= PIPE_INTERVAL_MS) {
      process.stderr.write(`${text.trimStart()}\n`);
      this.#printedAt = now;
    }
  }

  /** Makes room for another line. */
  clear(): void {
    if (this.#isDrawn) process.stderr.write(CLEAR_LINE);
    this.#isDrawn = false;
  }
}
