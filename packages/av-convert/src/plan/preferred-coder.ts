import { type CoderInfo, getDecoder, getEncoder } from 'av-codec';
import { native } from 'av-util/internal';

/** The one that FFmpeg picks for a coding format. It need not be the one of that name: for `opus` it is `libopus`. */
export function preferredCoder(kind: 'encoder' | 'decoder', codec: string | null | undefined): CoderInfo | undefined {
  const name = codec && native().preferredCoder(codec, kind === 'encoder');
  if (!name) return undefined;
  return kind === 'encoder' ? getEncoder(name) : getDecoder(name);
}
