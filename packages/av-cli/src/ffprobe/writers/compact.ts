import { backslashing, hasFields, type Node, type Writer, type WriterOptions } from './writer.js';

const STYLES = {
  compact: { separator: '|', hasNoKeys: false, escape: 'c' },
  csv: { separator: ',', hasNoKeys: true, escape: 'csv' },
} as const;

function escaping(mode: 'c' | 'csv' | 'none', separator: string): (text: string) => string {
  const code = `\\x${separator.charCodeAt(0).toString(16).padStart(2, '0')}`;
  if (mode === 'none') return (text) => text;
  if (mode === 'csv') {
    const special = new RegExp(`["\n\r${code}]`);
    return (text) => (special.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  }
  return backslashing(new RegExp(`[\b\f\n\r\\\\${code}]`));
}

/** A line for each section. */
export function compactWriter(name: keyof typeof STYLES, options: WriterOptions, isModern: boolean): Writer {
  const style = STYLES[name];
  const separator = options.character('item_sep', 's', style.separator);
  const hasKeys = !options.flag('nokey', 'nk', style.hasNoKeys);
  const escaped = escaping(options.choice('escape', 'e', style.escape, ['c', 'csv', 'none']), separator);
  const hasNames = options.flag('print_section', 'p', true);
  // ffprobe remembers inlining by depth, and never forgets it: later sections at such a depth do not end their line.
  const inlinedDepths = new Set<number>();
  /** Sections with something inlined, and those of them whose line a list has ended since, as it does in 5.1. */
  const [hosts, ended] = [new WeakSet<Node>(), new WeakSet<Node>()];
  return {
    showsUnknown: true,
    mixesPacketsAndFrames: false,
    open(node) {
      const { parent, section, type = '' } = node;
      if (!parent) return '';
      if (section.isTyped || (hasFields(node) && hasFields(parent))) {
        const kind = section.isTyped ? `/${type.replace(/[^a-z\d]/gi, '_').toLowerCase()}` : '';
        node.prefix = `${parent.prefix}${section.element ?? section.name}${kind}:`;
        node.count = parent.count;
        inlinedDepths.add(node.depth);
        hosts.add(parent);
        return '';
      }
      if (!isModern && section.shape === 'list' && hosts.has(parent)) ended.add(parent);
      const lead = hasFields(parent) && parent.count > 0 ? separator : '';
      return hasNames && hasFields(node) ? lead + section.name + separator : lead;
    },
    close: (node) => (hasFields(node) && !inlinedDepths.has(node.depth) && !ended.has(node) ? '\n' : ''),
    field: (node, key, value, isInteger) =>
      (node.count > 0 ? separator : '') +
      (hasKeys ? `${node.prefix}${key}=` : '') +
      (isInteger ? value : escaped(value)),
  };
}
