import type { UntrustedOptions } from 'av-format';
import {
  type PreparedOutput,
  type ResolvedUntrusted,
  ROOTS_ADVICE,
  Roots,
  resolveUntrusted,
  TimeLimit,
} from 'av-format/internal';
import type { AbortOptions } from 'av-util';
import { createError } from 'av-util/internal';
import type { Plan } from './plan.js';

/** What untrusted mode asks of a job, beyond how its inputs are opened. */
export class JobGuard {
  readonly settings: ResolvedUntrusted;
  readonly timeLimit: TimeLimit;
  readonly #ownFolders: string[] = [];
  readonly #callbacks = new WeakSet<PreparedOutput>();

  private constructor(settings: ResolvedUntrusted, signal: AbortSignal | undefined) {
    this.settings = settings;
    this.timeLimit = new TimeLimit(settings.timeout, signal);
  }

  static for({ untrusted, signal }: UntrustedOptions & AbortOptions): JobGuard | undefined {
    const settings = resolveUntrusted(untrusted);
    return settings && new JobGuard(settings, signal);
  }

  /** Lets plans use a folder of the job's own. Inputs still may not. */
  allowFolder(folder: string): void {
    this.#ownFolders.push(folder);
  }

  noteOutput(output: PreparedOutput, destination: unknown): void {
    if (typeof Object(destination).onFile === 'function') this.#callbacks.add(output);
  }

  async checkGraph(text: string): Promise<void> {
    const { checkGraphText } = await import('./confinement/index.js');
    await checkGraphText(text, await this.#roots());
  }

  /** Checks a plan's side files, and gives a copy that stops writing once it is over the cap. */
  async restrict(plan: Plan, outputs: readonly PreparedOutput[]): Promise<Plan> {
    const { expectSideFilesWithinRoots } = await import('./confinement/index.js');
    const places = outputs.map((output) => ({ format: output.format, isCallback: this.#callbacks.has(output) }));
    await expectSideFilesWithinRoots(plan, places, await this.#roots());
    const most = Math.min(this.settings.maxOutputBytes + 1, Number.MAX_SAFE_INTEGER);
    const capped = plan.outputs.map((output) => ({ ...output, maxBytes: Math.min(output.maxBytes ?? most, most) }));
    return { ...plan, outputs: capped };
  }

  /** The error for having written so much, if it is too much. */
  outputError(bytes: number): Error | undefined {
    const most = this.settings.maxOutputBytes;
    if (bytes <= most) return undefined;
    const message = `The output is over the limit of ${most} bytes. To allow it, raise untrusted.maxOutputBytes`;
    return createError('limit-exceeded', message);
  }

  #roots(): Promise<Roots> {
    return Roots.of([...this.settings.roots, ...this.#ownFolders], ROOTS_ADVICE);
  }
}
