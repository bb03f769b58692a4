// The options that belong to FFmpeg's codecs, formats, scaler and resampler.

import type { CoderInfo, OptionHomes, PlanOptions } from 'av-convert/internal';
import { homesOf, withoutTypeLetter } from './option-homes.js';
import { Setting, usageError } from './setting.js';

type Home = 'codec' | 'format' | 'scaler' | 'resampler';

const DESCRIBE_A_COPY = [
  'b',
  'color_primaries',
  'color_range',
  'color_trc',
  'colorspace',
  'chroma_sample_location',
  'field_order',
];
/** The scaler gets these from the frames. */
const SCALER_GEOMETRY = ['srcw', 'srch', 'dstw', 'dsth', 'src_format', 'dst_format'];

export function isLibraryOption(name: string): boolean {
  return Object.values(homesOf(name)).some((found) => found.length > 0) || withoutTypeLetter(name) !== undefined;
}

/** One file's library options, sorted by who takes them. An option that both a codec and a format know goes to both. */
export class LibraryOptions {
  readonly #settings: Record<Home, Setting[]> = { codec: [], format: [], scaler: [], resampler: [] };

  constructor(settings: readonly Setting[]) {
    for (const setting of settings) this.#add(setting);
  }

  #add(setting: Setting): void {
    const { name, specifier, value, typed } = setting;
    const homes = homesOf(name);
    const isCodec = homes.codec.length > 0;
    const isFormat = homes.format.length > 0 && (specifier === '' || !isCodec);
    const short = isCodec || isFormat ? undefined : withoutTypeLetter(name);
    if (short) this.#add(new Setting(short, [name.charAt(0), specifier].filter(Boolean).join(':'), value, typed));
    if (isCodec) this.#append('codec', setting, homes);
    if (isFormat) this.#append('format', setting, homes);
    if (isCodec || isFormat || short) return;
    if (SCALER_GEOMETRY.includes(name)) throw usageError(`${typed} cannot be set; use -s or -pix_fmt`);
    this.#append(homes.scaler.length > 0 ? 'scaler' : 'resampler', setting, homes);
  }

  /** `-flags +a -flags +b` sets both; other repeats replace. */
  #append(home: Home, setting: Setting, homes: OptionHomes): void {
    const list = this.#settings[home];
    const index = list.findIndex(({ name, specifier }) => name === setting.name && specifier === setting.specifier);
    const [earlier] = index < 0 ? [] : list.splice(index, 1);
    const adds = earlier && /^[+-]/.test(setting.value) && homes[home][0]?.type === 'flags';
    list.push(
      adds ? new Setting(setting.name, setting.specifier, earlier.value + setting.value, setting.typed) : setting,
    );
  }

  options(home: Exclude<Home, 'codec'>): PlanOptions {
    if (home !== 'format') for (const setting of this.#settings[home]) setting.isRead = true;
    return Object.fromEntries(this.#settings[home].map(({ name, value }) => [name, value]));
  }

  /** The options that one encoder or decoder takes. A copy has none, and takes those that describe a stream. */
  forCodec(
    side: 'encoding' | 'decoding',
    type: string,
    coder: CoderInfo | undefined,
    selects: (specifier: string) => boolean,
  ): PlanOptions {
    const fits = ({ flags }: { flags: readonly string[] }) => flags.includes(side) && flags.includes(type);
    const taken = this.#settings.codec.filter(
      ({ name, specifier }) =>
        selects(specifier) &&
        (coder || side === 'decoding' || DESCRIBE_A_COPY.includes(name)) &&
        (homesOf(name).commonCodec.some(fits) || coder?.options.some((option) => option.name === name && fits(option))),
    );
    for (const setting of taken) setting.isRead = true;
    return Object.fromEntries(taken.map(({ name, value }) => [name, value]));
  }

  /** The options of the scaler and the resampler that nothing has asked for. */
  unusedByConverters(): Setting[] {
    return [...this.#settings.scaler, ...this.#settings.resampler].filter(({ isRead }) => !isRead);
  }

  isCodecOption(name: string): boolean {
    return this.#settings.codec.some((setting) => setting.name === name);
  }

  /** The codec options that no stream took. One that belongs on the other side of the command is an error. */
  unused(side: 'encoding' | 'decoding', file: string, takenByFormat: (name: string) => boolean): Setting[] {
    const unused = this.#settings.codec.filter(({ name, isRead }) => !isRead && !takenByFormat(name));
    const misplaced = unused.find(({ name }) => {
      const { codec, format } = homesOf(name);
      return format.length === 0 && !codec.some(({ flags }) => flags.includes(side));
    });
    if (!misplaced) return unused;
    const place = side === 'encoding' ? 'before the -i of an input' : 'before an output';
    throw usageError(
      `${misplaced.typed} is not ${side === 'encoding' ? 'an' : 'a'} ${side} option, but was given for ${file}. Put it ${place}`,
    );
  }
}
