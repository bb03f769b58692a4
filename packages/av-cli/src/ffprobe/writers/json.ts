import { backslashing, type Writer, type WriterOptions } from './writer.js';

const escaped = backslashing(/[^ -\uFFFF]|["\\]/, 'u00');

export function jsonWriter(options: WriterOptions): Writer {
  const isCompact = options.flag('compact', 'c', false);
  const [comma, edge] = isCompact ? [', ', ' '] : [',\n', '\n'];
  return {
    showsUnknown: false,
    mixesPacketsAndFrames: true,
    open(node) {
      const { parent, section, depth } = node;
      if (!parent) return '{\n';
      node.prefix = isCompact ? '' : '    '.repeat(depth + 1);
      const lead = (parent.count > 0 ? ',\n' : '') + '    '.repeat(depth);
      if (section.shape === 'list') return `${lead}"${section.name}": [\n`;
      if (parent.section.shape !== 'list') return `${lead}"${section.name}": {${edge}`;
      if (parent.section.id !== 'packets_and_frames') return `${lead}{${edge}`;
      node.count++;
      return `${lead}{${edge}${node.prefix}"type": "${section.name}"`;
    },
    close({ section, depth, prefix }) {
      if (depth === 0) return '\n}\n';
      return section.shape === 'list' ? `\n${'    '.repeat(depth)}]` : `${edge}${prefix.slice(4)}}`;
    },
    field: ({ count, prefix }, key, value, isInteger) =>
      `${count > 0 ? comma : ''}${prefix}"${escaped(key)}": ${isInteger ? value : `"${escaped(value)}"`}`,
  };
}
