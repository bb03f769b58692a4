import type { PieceSource } from 'av-convert/internal';
import type { Place } from './place.js';

export interface StoredFile {
  source: PieceSource;
  /** Differs once the file has changed. */
  stamp: string;
}

/** A shared folder or S3. */
export interface Store {
  open(file: Place): Promise<StoredFile>;
  /** Refuses what is one of `inputs`, is no file, or exists without `overwrite`. */
  expectWritable(file: Place, inputs: readonly Place[], overwrite: boolean): Promise<void>;
  /** A new folder on this machine, from which `put` is cheapest for places in `work`. */
  makeScratch(work: Place): Promise<string>;
  /** Moves a finished local file there. Nobody ever sees a part of it. */
  put(local: string, file: Place): Promise<void>;
  removeFolder(folder: Place): Promise<void>;
}
