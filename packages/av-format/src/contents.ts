import type { Dictionary } from 'av-util';

/** Its times are seconds, on the same clock as the packets' timestamps. */
export interface Chapter {
  readonly start: number;
  readonly end: number;
  readonly title: string | undefined;
  readonly metadata: Dictionary;
}

/** A file that travels inside a container: a font, or cover art. */
export interface Attachment {
  readonly name: string | undefined;
  readonly mimeType: string | undefined;
  readonly data: Uint8Array;
}
