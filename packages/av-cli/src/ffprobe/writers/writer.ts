import type { Section } from '../sections.js';

/** A section while it is open. */
export interface Node {
  readonly section: Section;
  readonly parent: Node | undefined;
  readonly depth: number;
  /** Its number in its parent's list. */
  readonly position: number;
  /** Set where the section is typed. */
  readonly type: string | undefined;
  /** The fields and sections that it has so far. */
  count: number;
  /** For the writer's own use: what it puts before each of this section's keys. */
  prefix: string;
}

/** An output format. Each method returns the text to add. */
export interface Writer {
  /** Whether it prints `N/A` and `unknown`, or leaves such fields out. */
  readonly showsUnknown: boolean;
  /** Whether packets and frames share one list when both are asked for. */
  readonly mixesPacketsAndFrames: boolean;
  open(node: Node): string;
  close(node: Node): string;
  field(node: Node, key: string, value: string, isInteger: boolean): string;
}

/** A writer's options, by their long names. Reading one declares it. */
export interface WriterOptions {
  flag(name: string, alias: string, fallback: boolean): boolean;
  text(name: string, alias: string, fallback: string): string;
  character(name: string, alias: string, fallback: string): string;
  choice<const T extends string>(name: string, alias: string, fallback: T, choices: readonly T[]): T;
}

export function hasFields(node: Node | undefined): boolean {
  return node?.section.shape === 'record' || node?.section.shape === 'map';
}

const C_ESCAPES: Record<string, string> = { '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't' };

/**
 * Puts a backslash before each character that `special` matches. Control characters become their C letter, or else
 * `codePrefix` and two hexadecimal digits.
 */
export function backslashing(special: RegExp, codePrefix?: string): (text: string) => string {
  const everywhere = new RegExp(special, `${special.flags}g`);
  const spell = (character: string) => {
    const isCoded = codePrefix !== undefined && character < ' ';
    const code = isCoded ? codePrefix + character.charCodeAt(0).toString(16).padStart(2, '0') : character;
    return `\\${C_ESCAPES[character] ?? code}`;
  };
  return (text) => (special.test(text) ? text.replace(everywhere, spell) : text);
}
