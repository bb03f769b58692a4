import { native, type OptionHomes } from 'av-convert/internal';

/** Where FFmpeg's libraries have an option of that name. */
export function homesOf(name: string): OptionHomes {
  return JSON.parse(native().optionHomes(name));
}

/** `-vb` and `-ab` are old ways to say `-b:v` and `-b:a`; any common codec option can take such a letter. */
export function withoutTypeLetter(name: string): string | undefined {
  return /^[vas]./.test(name) && homesOf(name.slice(1)).commonCodec.length > 0 ? name.slice(1) : undefined;
}
