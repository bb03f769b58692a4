import type { NativeFrame } from 'av-native';
import { expectString } from '../errors/arguments.js';
import { callNative } from '../errors/create.js';
import { Dictionary, type DictionaryInit } from '../options/dictionary.js';
import { type Bytes, toBytes } from './bytes.js';
import { nativeOf, Timed } from './timed.js';

/** Extra data on a frame or packet, in FFmpeg's layout for its type. */
export interface SideData {
  readonly type: string;
  readonly data: Uint8Array;
}

/** What video and audio frames share. */
export abstract class BaseFrame extends Timed {
  /** A copy of the tags that decoders and filters set, such as `lavfi.scene_score`. Assign to change them. */
  get metadata(): Dictionary {
    return new Dictionary(JSON.parse(nativeOf<NativeFrame>(this).metadata()));
  }

  set metadata(metadata: DictionaryInit) {
    const json = JSON.stringify([...new Dictionary(metadata)]);
    callNative(() => nativeOf<NativeFrame>(this).setMetadata(json));
  }

  /** A copy of each entry, such as `closed-captions`, `mastering-display` or `motion-vectors`. */
  get sideData(): SideData[] {
    const entries = nativeOf<NativeFrame>(this).sideData();
    return entries.map(([type, data]) => ({ type, data }));
  }

  /** Replaces the side data of one type, or without `data` removes it. */
  setSideData(type: string, data: Bytes | undefined): void {
    const bytes = data === undefined ? undefined : toBytes('data', data);
    callNative(() => nativeOf<NativeFrame>(this).setSideData(expectString('type', type), bytes));
  }

  /** A frame with properties and a life of its own, which shares the data where it can. */
  clone(): this {
    return this.#duplicate(false);
  }

  /** A frame with data of its own. Draw on this rather than on a decoded frame, which its decoder may still read. */
  copy(): this {
    return this.#duplicate(true);
  }

  #duplicate(withOwnData: boolean): this {
    const Class = this.constructor as new (native: NativeFrame) => this;
    return new Class(callNative(() => nativeOf<NativeFrame>(this).duplicate(withOwnData)));
  }
}
