import ts from 'typescript';
import { expect, test } from 'vitest';
import { declarations } from '../declarations.mjs';

const option = (name, more) => ({
  name,
  help: '',
  type: 'int',
  flags: [],
  min: 0,
  max: 9,
  default: '3',
  constants: [],
  ...more,
});

/** The properties of the generated tables as TypeScript reads them. */
function propertiesOf(own) {
  const text = declarations([{ name: 'Things', members: [{ name: 'thing', own, shared: [] }] }], '1.0');
  const source = ts.createSourceFile('options.d.ts', text, ts.ScriptTarget.Latest, true);
  expect(source.parseDiagnostics).toEqual([]);
  const tables = source.statements.filter((statement) => statement.name?.text.startsWith('Table'));
  return tables
    .flatMap((table) => table.type.members)
    .map((member) => ({
      name: member.name.text,
      type: member.type.getText(),
      comment: member.jsDoc?.[0].comment,
      tags: member.jsDoc?.[0].tags?.map((tag) => `${tag.tagName.text} ${tag.comment ?? ''}`.trim()),
    }));
}

test('an option carries its help, range, named values and default', () => {
  const constants = [{ name: 'fast', help: 'in a hurry', value: 3, flags: [] }];
  const [speed] = propertiesOf([option('speed', { help: 'How fast', constants, flags: ['deprecated'] })]);
  expect(speed.type).toMatch(/^"fast" \| number/);
  expect(speed.comment).toBe('How fast\n\nFrom 0 to 9.\n\n- `fast`: in a hurry');
  expect(speed.tags).toEqual(['defaultValue `"fast"`', 'deprecated']);
});

test('text from FFmpeg stays text', () => {
  const odd = 'a */ "b" `c`\n@internal';
  const constants = [{ name: odd, help: odd, value: 0, flags: [] }];
  const found = propertiesOf([option(odd, { help: odd, constants }), option('text', { type: 'string', default: odd })]);
  expect(found.map(({ name }) => name)).toEqual([odd, 'text']);
  expect(found[0].comment).toContain('a \\*\\/ "b"');
});

test('what cannot be set is left out, and the first of two names wins', () => {
  const found = propertiesOf([option('fact', { flags: ['readonly'] }), option('x', { type: 'color' }), option('x')]);
  expect(found.map(({ name, type }) => [name, type])).toEqual([['x', 'string | undefined']]);
});
