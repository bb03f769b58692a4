import { LOG_LEVELS, type LogListener, logLevelName } from 'av-convert/internal';
import type { CommandIo, Output } from './io.js';
import { DEFAULT_LOG_SETTINGS, type LogSettings } from './log-settings.js';

/** One line, without its end. The addon delivers FFmpeg's in this shape. */
export interface LogLine {
  readonly level: number;
  readonly source?: string | null;
  /** Such as `[h264 @ 0x55d0] `. */
  readonly prefix?: string;
  readonly text: string;
}

/** The file of `-report`. */
export interface Report {
  readonly level: number;
  readonly output: Output;
  close(): void;
}

const COLORS: Partial<Record<string, string>> = {
  panic: '1;31',
  fatal: '1;31',
  error: '31',
  warning: '33',
  verbose: '32',
  debug: '32',
  trace: '90',
};
const PREFIX_COLOR = '36';
const CLEAR_LINE_END = '\x1b[K';
const MAX_KEPT_ERRORS = 20;

/** Control characters, but for those that only move the cursor: a tag must not be able to command the terminal. */
const HARMFUL = /[^\P{Cc}\b\t\n\v\f\r]/gu;

/** A command's standard error: our messages and FFmpeg's, filtered and laid out as `-loglevel` asks. */
export class Log {
  settings: LogSettings = DEFAULT_LOG_SETTINGS;
  report: Report | undefined;
  /** The latest lines of level `error` or worse, whether printed or not. */
  readonly errors: string[] = [];
  readonly #io: Pick<CommandIo, 'stderr' | 'env'>;
  #hasColor: boolean | undefined;
  #previous: string | undefined;
  #repeats = 0;
  /** Whether the cursor stands at the start of a line that the next one overwrites. */
  #isOverwriting = false;

  constructor(io: Pick<CommandIo, 'stderr' | 'env'>) {
    this.#io = io;
  }

  /** The least severe level that the terminal or the report takes. */
  get level(): number {
    return Math.max(this.settings.level, this.report?.level ?? LOG_LEVELS.quiet);
  }

  /** Whether a message of this level goes anywhere, and so is worth building. */
  wants(level: keyof typeof LOG_LEVELS): boolean {
    return LOG_LEVELS[level] <= this.level;
  }

  /** What a native object takes as its `onLog`. The caller must keep it alive if the object holds it weakly. */
  listener(): LogListener {
    return { level: this.level, deliver: (lines) => this.lines(JSON.parse(lines)) };
  }

  fatal(text: string): void {
    this.write(LOG_LEVELS.fatal, text);
  }

  error(text: string): void {
    this.write(LOG_LEVELS.error, text);
  }

  warning(text: string): void {
    this.write(LOG_LEVELS.warning, text);
  }

  info(text: string): void {
    this.write(LOG_LEVELS.info, text);
  }

  verbose(text: string): void {
    this.write(LOG_LEVELS.verbose, text);
  }

  debug(text: string): void {
    this.write(LOG_LEVELS.debug, text);
  }

  /** Logs a message of one or more lines, given without the last line end. */
  write(level: number, text: string): void {
    this.lines(text.split('\n').map((line) => ({ level, text: line })));
  }

  lines(lines: readonly LogLine[]): void {
    let printed = '';
    for (const line of lines) {
      if (line.level <= LOG_LEVELS.error) this.#keep(line);
      this.#record(line, '\n');
      if (line.level <= this.settings.level) printed += this.#fold(line);
    }
    if (printed) this.#io.stderr.write(printed);
  }

  /**
   * Prints a line that the next one overwrites, or with `isLast` one that stays. It counts as `info`, unless `isForced`
   * prints it at any level, as `-stats` does.
   */
  status(text: string, { isLast = false, isForced = false } = {}): void {
    const line = { level: LOG_LEVELS.info, text: `${text}    ` };
    const end = isLast ? '\n' : '\r';
    this.#record(line, end);
    if (line.level > this.settings.level && !isForced) return;
    this.#io.stderr.write(this.#endRepeats() + this.#overwrite(this.#paint(line), end));
    this.#previous = undefined;
  }

  /** Prints what is held back, and closes the report. */
  close(): void {
    const rest = this.#endRepeats() || (this.#isOverwriting && this.#io.stderr.isTerminal ? '\n' : '');
    if (rest) this.#io.stderr.write(rest);
    this.#isOverwriting = false;
    this.report?.close();
    this.report = undefined;
  }

  #keep({ source, text }: LogLine): void {
    if (this.errors.push(source ? `${source}: ${text}` : text) > MAX_KEPT_ERRORS) this.errors.shift();
  }

  #record(line: LogLine, end: string): void {
    if (this.report && line.level <= this.report.level) this.report.output.write(this.#paint(line, false) + end);
  }

  #fold(line: LogLine): string {
    const painted = this.#paint(line);
    if (this.settings.foldsRepeats && painted === this.#previous) {
      this.#repeats++;
      return this.#io.stderr.isTerminal ? this.#overwrite(repeatNotice(this.#repeats), '\r') : '';
    }
    this.#previous = painted;
    return this.#endRepeats() + this.#overwrite(painted, '\n');
  }

  #endRepeats(): string {
    const repeats = this.#repeats;
    this.#repeats = 0;
    return repeats > 0 ? this.#overwrite(repeatNotice(repeats), '\n') : '';
  }

  #overwrite(text: string, end: '\n' | '\r'): string {
    const clear = this.#isOverwriting && this.#io.stderr.isTerminal && this.#io.env.TERM !== 'dumb';
    this.#isOverwriting = end === '\r';
    return (clear ? CLEAR_LINE_END : '') + text + end;
  }

  #paint({ level, prefix = '', text }: LogLine, inColor = this.#isColored()): string {
    const name = logLevelName(level);
    const label = this.settings.showsLevel && name !== 'quiet' ? `[${name}] ` : '';
    const [head, body] = [prefix.replace(HARMFUL, '?'), label + text.replace(HARMFUL, '?')];
    return inColor ? colored(head, PREFIX_COLOR) + colored(body, COLORS[name]) : head + body;
  }

  #isColored(): boolean {
    const { env, stderr } = this.#io;
    this.#hasColor ??=
      !env.NO_COLOR &&
      env.AV_LOG_FORCE_NOCOLOR === undefined &&
      (env.AV_LOG_FORCE_COLOR !== undefined || (env.TERM !== undefined && env.TERM !== 'dumb' && stderr.isTerminal));
    return this.#hasColor;
  }
}

function colored(text: string, color: string | undefined): string {
  return text && color ? `\x1b[${color}m${text}\x1b[0m` : text;
}

function repeatNotice(count: number): string {
  return `    Last message repeated ${count} times`;
}
