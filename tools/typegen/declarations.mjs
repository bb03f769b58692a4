import { describeDefault, describeRange, PRELUDE, valueTypes } from './values.mjs';

/** How many owners a merged option's comment names. */
const NAMED_OWNERS = 8;

/** FFmpeg's text stays text: it cannot end the comment, start a tag or become markup. */
function plain(text) {
  return text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[\\`*_<>[\]{}@]/g, '\\$&')
    .replaceAll('*/', '*\\/');
}

const code = (text) => `\`${text.replace(/[`\s]/g, ' ').replaceAll('*/', '*\\/')}\``;

function comment(paragraphs) {
  const lines = paragraphs.filter(Boolean).join('\n\n').split('\n');
  if (lines.length === 1) return lines[0] ? `  /** ${lines[0]} */\n` : '';
  return `  /**\n${lines.map((line) => `   * ${line}`.trimEnd()).join('\n')}\n   */\n`;
}

function describe(option) {
  const values = option.constants
    .filter(({ help }) => help.trim())
    .map(({ name, help }) => `- ${code(name)}: ${plain(help)}`);
  const fallback = describeDefault(option);
  const tags = [fallback && `@defaultValue ${code(fallback)}`, option.flags.includes('deprecated') && '@deprecated'];
  return [plain(option.help), describeRange(option), values.join('\n'), tags.filter(Boolean).join('\n')];
}

function property(name, paragraphs, types) {
  return `${comment(paragraphs)}  readonly ${JSON.stringify(name)}?: ${[...new Set(types)].join(' | ')} | undefined;\n`;
}

/** The options that can be set. Of several with one name, FFmpeg finds the first. */
function settable(table) {
  const writable = table.filter((option) => !option.flags.includes('readonly'));
  return writable.filter((option) => writable.find(({ name }) => name === option.name) === option);
}

/** Names each distinct table once, since many codecs and formats share theirs. */
class Tables {
  #names = new Map();

  nameOf(table) {
    const body = table.map((option) => property(option.name, describe(option), valueTypes(option))).join('');
    if (!this.#names.has(body)) this.#names.set(body, `Table${this.#names.size}`);
    return this.#names.get(body);
  }

  toString() {
    return [...this.#names].map(([body, name]) => `type ${name} = {\n${body}};\n`).join('');
  }
}

function memberType(member, tables) {
  const [own, shared] = [settable(member.own), settable(member.shared)];
  const hidden = shared
    .filter((option) => own.some(({ name }) => name === option.name))
    .map(({ name }) => JSON.stringify(name));
  const inherited = () =>
    hidden.length > 0 ? `Omit<${tables.nameOf(shared)}, ${hidden.join(' | ')}>` : tables.nameOf(shared);
  const parts = [own.length > 0 && tables.nameOf(own), shared.length > 0 && inherited()];
  // `{}` would accept any name.
  return parts.filter(Boolean).join(' & ') || 'Readonly<Record<string, undefined>>';
}

/** Every option that some member has, with the values that any of them takes. */
function unionType(members) {
  const uses = new Map();
  for (const member of members) {
    for (const option of settable([...member.own, ...member.shared])) {
      if (!uses.has(option.name)) uses.set(option.name, []);
      uses.get(option.name).push({ owner: member.name, option });
    }
  }
  const properties = [...uses].map(([name, found]) => {
    const owners = found.slice(0, NAMED_OWNERS).map(({ owner }) => code(owner));
    const where =
      found.length < members.length && `For ${owners.join(', ')}${found.length > NAMED_OWNERS ? ' and others' : ''}.`;
    const [help, ...details] = describe(found[0].option);
    const isUniform = new Set(found.map(({ option }) => JSON.stringify(option))).size === 1;
    return property(
      name,
      [help, where, ...(isUniform ? details : [])],
      found.flatMap(({ option }) => valueTypes(option)),
    );
  });
  return `{\n${properties.join('')}}`;
}

/** The text of one package's declaration file. */
export function declarations(families, version) {
  const tables = new Tables();
  const exported = families.map(({ name, members, unionName }) => {
    const rows = members.map(
      (member) =>
        `${comment([plain(member.about ?? '')])}  ${JSON.stringify(member.name)}: ${memberType(member, tables)};\n`,
    );
    return `export interface ${name} {\n${rows.join('')}}\n${unionName ? `export type ${unionName} = ${unionType(members)};\n` : ''}`;
  });
  return `// Made by tools/typegen from FFmpeg ${version}. Do not edit.\n${PRELUDE}\n${tables}\n${exported.join('\n')}\nexport {};\n`;
}
