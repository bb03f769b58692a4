import type { Options } from 'av-util';
import { expectBoolean, expectKeys } from 'av-util/internal';
import type { EncodingSettings, JobOptions } from '../shared/index.js';

export interface EditEncoding extends EncodingSettings {
  /** By default the input's own, where the format can hold it. */
  codec?: string | undefined;
}

/** What `cut` and `join` take. */
export interface EditOptions extends JobOptions {
  /** By default it is told from the destination's name. */
  format?: string | undefined;
  /** FFmpeg's options for the output's format and protocol. */
  formatOptions?: Options | undefined;
  /** `true` fails where a whole video or audio stream would have to be encoded, and says why. `false` encodes them all. */
  copy?: boolean | undefined;
  /** For whatever video is encoded. A codec other than the input's encodes all of it. */
  video?: EditEncoding | undefined;
  /** Any setting here encodes the audio, which makes its edges exact to the sample. */
  audio?: EditEncoding | undefined;
}

export const EDIT_KEYS = ['format', 'formatOptions', 'copy', 'video', 'audio'];

export function checkEditOptions({ copy = true, video = {}, audio = {} }: EditOptions): void {
  expectBoolean('copy', copy);
  for (const [name, value] of Object.entries({ video, audio })) {
    expectKeys(name, value, ['codec', 'bitRate', 'quality', 'speed', 'options']);
  }
}
