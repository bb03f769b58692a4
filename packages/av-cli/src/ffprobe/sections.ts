import { createError, didYouMean, readToken } from 'av-convert/internal';

/** A wrapper and a list hold only sections. A record has fixed keys, and a map has keys that come from the file. */
type Shape = 'wrapper' | 'list' | 'record' | 'map';

export interface Section {
  /** How the code refers to it, on every version. */
  readonly id: string;
  readonly name: string;
  /** A second name for `-show_entries`, where several sections share the first. */
  readonly uniqueName: string | undefined;
  readonly shape: Shape;
  /** What one of its fields is called, where a writer names them. */
  readonly element: string | undefined;
  /** Whether each occurrence has a type, such as the kind of side data. */
  readonly isTyped: boolean;
  readonly children: readonly Section[];
}

/** `names` is a name, or a name and a unique name with a slash between them. */
function section(shape: Shape, names: string, children: Section[] = [], more: Partial<Section> = {}): Section {
  const [name = '', uniqueName] = names.split('/');
  return { id: uniqueName ?? name, name, uniqueName, shape, element: undefined, isTyped: false, children, ...more };
}

const list = (names: string, ...children: Section[]) => section('list', names, children);
const record = (names: string, ...children: Section[]) => section('record', names, children);
const tags = (owner: string) => section('map', `tags/${owner}_tags`, [], { element: 'tag' });
const disposition = (owner: string) => record(`disposition/${owner}_disposition`);
const typed = (names: string, ...children: Section[]) =>
  section('map', names, children, { element: `${names.split('/')[0]}_entry`, isTyped: true });
const streamsOf = (owner: string) =>
  list(
    `streams/${owner}_streams`,
    record(`stream/${owner}_stream`, disposition(`${owner}_stream`), tags(`${owner}_stream`)),
  );

function streamGroups(): Section {
  const subpieces = list('subpieces', typed('subpiece', list('blocks', typed('block'))));
  const pieces = list('pieces/stream_group_pieces', typed('piece/stream_group_piece', subpieces));
  const component = typed('component/stream_group_component', list('subcomponents', typed('subcomponent', pieces)));
  const components = list('components/stream_group_components', component);
  const owner = 'stream_group';
  return list('stream_groups', record(owner, tags(owner), disposition(owner), components, streamsOf(owner)));
}

function frameComponents(isModern: boolean): Section {
  const id = (name: string) => `frame_side_data_${name}`;
  if (isModern) {
    const pieces = list(`pieces/${id('pieces')}`, typed(`piece/${id('piece')}`));
    return list(`components/${id('components')}`, typed(`component/${id('component')}`, pieces));
  }
  const pieces = { ...list('pieces', { ...record('section'), id: id('piece') }), id: id('pieces') };
  return { ...list('components', { ...record('component', pieces), id: id('component') }), id: id('components') };
}

/** All that a report can hold. `isModern` chooses FFmpeg 7's layout over that of 5.1. */
export function sectionTree(isModern: boolean): Section {
  const sideData = (owner: string, ...children: Section[]) => {
    const names = `side_data/${owner}_side_data`;
    const entry = isModern ? { ...typed(names, ...children), element: 'side_datum' } : record(names, ...children);
    return list(`side_data_list/${owner}_side_data_list`, entry);
  };
  const frameSideData = sideData('frame', list('timecodes', record('timecode')), frameComponents(isModern));
  const pixelComponents = list('components/pixel_format_components', record('component'));
  return section('wrapper', 'root', [
    list('chapters', record('chapter', tags('chapter'))),
    record('format', tags('format')),
    list('frames', record('frame', tags('frame'), frameSideData, list('logs', record('log'))), record('subtitle')),
    list('programs', record('program', tags('program'), streamsOf('program'))),
    ...(isModern ? [streamGroups()] : []),
    list('streams', record('stream', disposition('stream'), tags('stream'), sideData('stream'))),
    list('packets', record('packet', tags('packet'), sideData('packet'))),
    record('error'),
    record('program_version'),
    list('library_versions', record('library_version')),
    list('pixel_formats', record('pixel_format', record('flags/pixel_format_flags'), pixelComponents)),
  ]);
}

/** Takes the place of both lists where a writer interleaves them. */
const PACKETS_AND_FRAMES = list('packets_and_frames');

function descend(section: Section): Section[] {
  return [section, ...section.children.flatMap(descend)];
}

/** Which sections and fields were asked for. */
export class Selection {
  readonly root: Section;
  readonly #byId: Map<string, Section>;
  readonly #whole = new Set<Section>();
  readonly #keys = new Map<Section, Set<string>>();

  constructor(isModern: boolean) {
    this.root = sectionTree(isModern);
    this.#byId = new Map([...descend(this.root), PACKETS_AND_FRAMES].map((section) => [section.id, section]));
  }

  section(id: string): Section {
    const found = this.#byId.get(id);
    if (!found) throw createError('unsupported', `The linked FFmpeg has no ${id} section`);
    return found;
  }

  /** Asks for a section with all that is in it. */
  addWhole(id: string): void {
    for (const section of descend(this.section(id))) this.#whole.add(section);
  }

  /** Applies a value of `-show_entries`, such as `format:stream=index,codec_name`. */
  addEntries(text: string): void {
    for (let position = 0; position < text.length; position++) {
      const { token: name, end } = readToken(text, position, '=:');
      const keys = text[end] === '=' ? ([] as string[]) : undefined;
      for (position = end; keys && position < text.length && text[position] !== ':'; ) {
        const key = readToken(text, position + 1, ',:');
        if (key.token) keys.push(key.token.toLowerCase());
        position = key.end;
      }
      for (const section of this.#named(name)) {
        if (!keys) this.addWhole(section.id);
        else this.#narrow(section, keys);
      }
    }
  }

  /** Whether anything in the section, or below it, was asked for. */
  wants(id: string): boolean {
    const section = this.#byId.get(id);
    return !!section && descend(section).some((each) => this.#whole.has(each) || this.#keys.get(each)?.size);
  }

  /** The section's own keys to print, in lower case, or `true` for all. */
  keysOf(section: Section): ReadonlySet<string> | true | undefined {
    return this.#whole.has(section) || this.#keys.get(section);
  }

  #narrow(section: Section, keys: string[]): void {
    this.#whole.delete(section);
    this.#keys.set(section, new Set([...(this.#keys.get(section) ?? []), ...keys]));
  }

  #named(name: string): Section[] {
    const all = [...this.#byId.values()];
    const matches = all.filter((section) => section.name === name || section.uniqueName === name);
    if (matches.length > 0) return matches;
    const names = all.map((section) => section.uniqueName ?? section.name);
    throw createError('invalid-argument', `No match for section '${name}' in -show_entries${didYouMean(name, names)}`);
  }
}

/** The answer to `-sections`. */
export function describeSections(root: Section, isModern: boolean): string {
  const legend = [
    ['W', 'holds only other sections', (section: Section) => section.shape === 'wrapper'],
    ['A', 'is a list of like sections', (section: Section) => section.shape === 'list'],
    ['V', 'has keys that vary', (section: Section) => section.shape === 'map'],
    ...(isModern ? [['T', 'has a type', (section: Section) => section.isTyped] as const] : []),
  ] as const;
  const rows = (section: Section, depth: number): string[] => {
    const flags = legend.map(([letter, , applies]) => (applies(section) ? letter : '.')).join('');
    const names = section.uniqueName ? `${section.name}/${section.uniqueName}` : section.name;
    const row = `${flags}${' '.repeat(depth === 0 ? 3 : depth * 4 + 2)}${names}`;
    return [row, ...section.children.flatMap((child) => rows(child, depth + 1))];
  };
  const key = legend.map(
    ([letter, meaning], index) => `${letter.padStart(index + 1, '.').padEnd(legend.length, '.')} = ${meaning}`,
  );
  return ['Sections:', ...key, 'FLAGS NAME/UNIQUE_NAME', '-'.repeat(legend.length), ...rows(root, 0), ''].join('\n');
}
