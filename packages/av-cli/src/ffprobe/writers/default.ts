import { hasFields, type Node, type Writer, type WriterOptions } from './writer.js';

/** `[STREAM]`, a line for each field, `[/STREAM]`. A section within a section's fields only prefixes its keys. */
export function defaultWriter(options: WriterOptions): Writer {
  const hasKeys = !options.flag('nokey', 'nk', false);
  const hasWrappers = !options.flag('noprint_wrappers', 'nw', false);
  const wrapper = (node: Node, slash: string) =>
    hasWrappers && hasFields(node) && !hasFields(node.parent) ? `[${slash}${node.section.name.toUpperCase()}]\n` : '';
  return {
    showsUnknown: true,
    mixesPacketsAndFrames: false,
    open(node) {
      const { parent, section } = node;
      if (hasFields(parent)) node.prefix = `${parent?.prefix}${(section.element ?? section.name).toUpperCase()}:`;
      return wrapper(node, '');
    },
    close: (node) => wrapper(node, '/'),
    field: (node, key, value) => (hasKeys ? `${node.prefix}${key}=${value}\n` : `${value}\n`),
  };
}
