import { createError } from 'av-convert/internal';
import type { Settings } from '../settings.js';
import type { Node, Writer, WriterOptions } from './writer.js';

const SCHEMA = 'http://www.ffmpeg.org/schema/ffprobe';
const NAMESPACES = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ffprobe="${SCHEMA}" xsi:schemaLocation="${SCHEMA} ffprobe.xsd"`;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => ENTITIES[character] as string);
const indent = (depth: number) => '    '.repeat(depth);

function expectSchemaFields({ showsPrivateData, style }: Settings): void {
  const outside = Object.entries({ private: showsPrivateData, unit: style.unit, prefix: style.prefix });
  const [name] = outside.find(([, isOn]) => isOn) ?? [];
  if (name)
    throw createError('invalid-argument', `The XML schema has no place for what -${name} prints. Add -no${name}`);
}

/** A record's fields are attributes, and a map's are elements. */
export function xmlWriter(options: WriterOptions, settings: Settings): Writer {
  const isStrict = options.flag('xsd_strict', 'x', false);
  const isQualified = options.flag('fully_qualified', 'q', false) || isStrict;
  if (isStrict) expectSchemaFields(settings);
  const root = isQualified ? 'ffprobe:ffprobe' : 'ffprobe';
  // Before FFmpeg 7 a map has no element of its own.
  const isBare = ({ section }: Node) => section.shape === 'map' && !settings.isModern;
  let isInTag = false;
  const leaveTag = (ending: string) => {
    const text = isInTag ? ending : '';
    isInTag = false;
    return text;
  };
  return {
    showsUnknown: false,
    mixesPacketsAndFrames: true,
    open(node) {
      const { parent, section, depth, type = '' } = node;
      if (!parent) return `<?xml version="1.0" encoding="UTF-8"?>\n<${root}${isQualified ? ` ${NAMESPACES}` : ''}>\n`;
      const lead = leaveTag('>\n') + (depth === 1 && parent.count > 0 ? '\n' : '');
      if (isBare(node)) return lead;
      isInTag = section.shape === 'record';
      const rest = isInTag ? ' ' : section.isTyped ? ` type="${escaped(type)}">\n` : '>\n';
      return `${lead}${indent(depth)}<${section.name}${rest}`;
    },
    close(node) {
      if (!node.parent) return `</${root}>\n`;
      return leaveTag('/>\n') || (isBare(node) ? '' : `${indent(node.depth)}</${node.section.name}>\n`);
    },
    field(node, key, value) {
      const { section, count, depth } = node;
      if (section.shape !== 'map') return `${count > 0 ? ' ' : ''}${key}="${escaped(value)}"`;
      return `${indent(isBare(node) ? depth : depth + 1)}<${section.element} key="${escaped(key)}" value="${escaped(value)}"/>\n`;
    },
  };
}
