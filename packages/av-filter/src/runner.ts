import type { Frame } from 'av-util';
import { type Cancel, type Handle, type NativeGraph, unwrapFrame, wrapFrame } from 'av-util/internal';
import { explainGraphError } from './graph-text.js';
import { type GraphPads, parsePads } from './pads.js';

export type OutputFrame = [output: number, frame: Frame];

/** The native graph: frames go in, and it runs one batch at a time. */
export class Runner {
  /** The input that the graph waits for, if it does. */
  needs: number | undefined;
  hasEnded = false;
  readonly #handle: Handle<NativeGraph>;
  readonly #text: string;
  #pads: GraphPads | undefined;

  constructor(handle: Handle<NativeGraph>, text: string) {
    this.#handle = handle;
    this.#text = text;
  }

  /** Whether it would make more frames without more input. */
  get hasMore(): boolean {
    return !this.hasEnded && this.needs === undefined;
  }

  async pads(signal: AbortSignal | undefined): Promise<GraphPads> {
    this.#pads ??= parsePads(await this.#call((graph) => graph.pads(), signal));
    return this.#pads;
  }

  /** Takes what it needs of `frames` before it returns its promise. */
  async send(input: number, frames: readonly Frame[], end: boolean, signal?: AbortSignal): Promise<OutputFrame[]> {
    this.needs = undefined;
    const [made, needs, hasEnded] = await this.#call(
      (graph, cancel) =>
        graph.step(
          input,
          frames.map((frame) => unwrapFrame(frame)),
          end,
          cancel,
        ),
      signal,
    );
    this.needs = needs ?? undefined;
    this.hasEnded = hasEnded;
    return made.map(([output, frame]) => [output, wrapFrame(frame)]);
  }

  resume(signal: AbortSignal | undefined): Promise<OutputFrame[]> {
    return this.send(0, [], false, signal);
  }

  command(json: string, signal: AbortSignal | undefined): Promise<string> {
    return this.#call((graph) => graph.command(json), signal);
  }

  async #call<T>(start: (graph: NativeGraph, cancel?: Cancel) => Promise<T>, signal?: AbortSignal): Promise<T> {
    try {
      return await this.#handle.call(start, { signal });
    } catch (error) {
      throw explainGraphError(error, this.#text);
    }
  }
}
