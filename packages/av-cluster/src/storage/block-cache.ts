const BLOCK_BYTES = 2 << 20;
const MOST_BLOCKS = 32;

export interface RangeSource {
  readonly name: string;
  readonly size: number;
  fetch(start: number, end: number): Promise<Uint8Array>;
}

/** Turns FFmpeg's many small reads into a few large requests. All of a task's files share one bound on memory. */
export class BlockCache {
  /** The least recently used first. */
  readonly #blocks = new Map<string, Promise<Uint8Array>>();

  async read(source: RangeSource, position: number, length: number): Promise<Uint8Array> {
    const offset = position % BLOCK_BYTES;
    const start = position - offset;
    const block = this.#block(source, start);
    const isNearEnd = offset + length > BLOCK_BYTES / 2;
    if (isNearEnd && start + BLOCK_BYTES < source.size) void this.#block(source, start + BLOCK_BYTES);
    return (await block).subarray(offset, offset + length);
  }

  #block(source: RangeSource, start: number): Promise<Uint8Array> {
    const key = `${start}:${source.name}`;
    let block = this.#blocks.get(key);
    if (!block) {
      block = source.fetch(start, Math.min(start + BLOCK_BYTES, source.size));
      block.catch(() => this.#blocks.delete(key));
    }
    this.#blocks.delete(key);
    this.#blocks.set(key, block);
    const [oldest] = this.#blocks.keys();
    if (this.#blocks.size > MOST_BLOCKS && oldest) this.#blocks.delete(oldest);
    return block;
  }
}
