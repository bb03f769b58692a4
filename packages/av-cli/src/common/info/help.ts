import { didYouMean, NotFoundError, native } from 'av-convert/internal';
import type { Command, HelpGroup, OptionRow, Tool } from '../command.js';
import { COMMON_OPTIONS } from '../options.js';
import { lines } from './layout.js';
import { TOPICS } from './topics.js';

const HELP_COLUMN = 26;

export function help({ tool, log }: Command, request: string): string {
  const [topic = '', name = ''] = request.split(/=(.*)/s);
  const describe = TOPICS.get(topic);
  try {
    if (describe) return describe(name);
  } catch (thrown) {
    // Programs ask `-h filter=NAME` to learn whether there is one. They read the answer on standard output.
    if (thrown instanceof NotFoundError) return `${thrown.message}\n`;
    throw thrown;
  }
  const levels = ['', 'long', 'full'];
  if (!levels.includes(topic))
    log.error(`Unknown help topic "${topic}"${didYouMean(topic, [...levels, ...TOPICS.keys()])}`);
  const own = overview(tool, topic === 'long' || topic === 'full');
  return topic === 'full' ? own + native().fullOptionHelp(tool.name === 'ffprobe') : own;
}

function overview(tool: Tool, showsExpert: boolean): string {
  const groups: HelpGroup[] = [{ title: 'Options of every command', options: COMMON_OPTIONS }, ...tool.help()];
  const blocks = groups.flatMap(({ title, options }) => {
    const rows = options.filter(({ expert }) => showsExpert || !expert).map(describeOption);
    return rows.length === 0 ? [] : [`${title}:`, ...rows, ''];
  });
  return lines([
    `usage: ${tool.name} ${tool.usage}`,
    '',
    'More help:',
    '    -h long       the options for experts too',
    "    -h full       and those of all of FFmpeg's codecs, formats and filters",
    `    -h kind=name  one ${[...TOPICS.keys()].join(', ')}`,
    '',
    ...blocks,
  ]);
}

function describeOption({ name, aliases = [], argument, help }: OptionRow): string {
  const also = aliases.length > 0 ? ` (also ${aliases.map((alias) => `-${alias}`).join(', ')})` : '';
  return `${`-${name}${argument ? ` ${argument}` : ''} `.padEnd(HELP_COLUMN)} ${help}${also}`;
}
