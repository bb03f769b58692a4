// The two writers that name each section by its path.
import { toBytes } from '../../common/io.js';
import { backslashing, hasFields, type Node, type Writer, type WriterOptions } from './writer.js';

/** A section's own steps of the path, each followed by the separator. */
function steps(node: Node, isHierarchical: boolean, separator: string): string {
  if (!node.parent || !(isHierarchical || hasFields(node))) return '';
  return node.section.name + separator + (node.parent.section.shape === 'list' ? node.position + separator : '');
}

const forShell = backslashing(/[\n\r\\"`$]/);

/** Lines such as `streams.stream.0.index=0`, which a shell can evaluate. */
export function flatWriter(options: WriterOptions): Writer {
  const separator = options.character('sep_char', 's', '.');
  const isHierarchical = options.flag('hierarchical', 'h', true);
  const variable = (key: string) => key.replace(/[^\w]+/g, (run) => '_'.repeat(toBytes(run).length));
  return {
    showsUnknown: true,
    mixesPacketsAndFrames: true,
    open(node) {
      node.prefix = (node.parent?.prefix ?? '') + steps(node, isHierarchical, separator);
      return '';
    },
    close: () => '',
    field: ({ prefix }, key, value, isInteger) =>
      isInteger ? `${prefix}${key}=${value}\n` : `${prefix}${variable(key)}="${forShell(value)}"\n`,
  };
}

const forIni = backslashing(/[^ -\uFFFF]|[\\#=:]/, 'x00');

export function iniWriter(options: WriterOptions): Writer {
  const isHierarchical = options.flag('hierarchical', 'h', true);
  return {
    showsUnknown: true,
    mixesPacketsAndFrames: true,
    open(node) {
      if (!node.parent) return '# ffprobe output\n\n';
      node.prefix = node.parent.prefix + steps(node, isHierarchical, '.');
      return (node.parent.count > 0 ? '\n' : '') + (hasFields(node) ? `[${node.prefix.slice(0, -1)}]\n` : '');
    },
    close: () => '',
    field: (_, key, value) => `${forIni(key)}=${forIni(value)}\n`,
  };
}
