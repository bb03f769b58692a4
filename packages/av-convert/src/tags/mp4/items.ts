// The three ways that MP4 and QuickTime store tags: iTunes items, items with a list of keys, and plain user data.

import { invalidArgument } from 'av-util/internal';
import type { Changes, Cover } from '../changes.js';
import { atomOf, canonicalName, nameOfAtom } from '../names.js';
import { type Box, findBoxes, parseBoxes, uint32, writeBoxes } from './boxes.js';

const DATA_TYPES = { binary: 0, text: 1, jpeg: 13, png: 14, integer: 21 };
const ITUNES_HANDLER: Box = {
  type: 'hdlr',
  body: Buffer.concat([uint32(0, 0), Buffer.from('mdirappl'), Buffer.alloc(9)]),
};
/** Other atoms that FFmpeg reads a tag from. */
// biome-ignore format: a table
const OTHER_ATOMS = new Map(Object.entries({
  gnre: 'genre', loci: 'location', '©cpy': 'copyright', '©des': 'comment', '©inf': 'comment', '©com': 'composer',
  '©aut': 'artist', '©swr': 'encoder', '©enc': 'encoder', '©mak': 'make', '©mod': 'model', '©st3': 'subtitle', '©key': 'keywords',
}));
/** It tells players how much of the sound is padding, so it is no tag to clear. */
const GAPLESS = 'itunsmpb';

const data = (type: number, bytes: Uint8Array): Box => ({
  type: 'data',
  body: Buffer.concat([uint32(type, 0), bytes]),
});
const text = (value: string) => data(DATA_TYPES.text, Buffer.from(value));

function nameOfItem({ type, body }: Box): string {
  if (type !== '----') return nameOfAtom(type) ?? OTHER_ATOMS.get(type) ?? type;
  return canonicalName(findBoxes(body, ['name'])[0]?.body.toString('utf8', 4) ?? '');
}

function makeItem(name: string, spelling: string, value: string): Box {
  const type = atomOf(name);
  if (type === undefined) {
    const label = (kind: string, content: string) => ({
      type: kind,
      body: Buffer.concat([uint32(0), Buffer.from(content)]),
    });
    return {
      type: '----',
      body: writeBoxes([label('mean', 'com.apple.iTunes'), label('name', spelling), text(value)]),
    };
  }
  if (!['trkn', 'disk', 'tmpo', 'cpil'].includes(type)) return { type, body: writeBoxes([text(value)]) };
  const isPair = type === 'trkn' || type === 'disk';
  const [, first, total = 0] =
    (isPair ? /^(\d+)(?:\/(\d+))?$/ : /^(\d+)$/).exec(value)?.map((part) => Number(part ?? 0)) ?? [];
  if (first === undefined || Math.max(first, total) > (type === 'cpil' ? 1 : 0xffff)) {
    throw invalidArgument(
      spelling,
      isPair ? 'a number, or two as in "3/12"' : type === 'cpil' ? '0 or 1' : 'a whole number',
      value,
    );
  }
  const bytes = isPair
    ? uint32(first, total * 0x1_0000).subarray(0, type === 'disk' ? 6 : 8)
    : uint32(first).subarray(type === 'cpil' ? 3 : 2);
  return { type, body: writeBoxes([data(isPair ? DATA_TYPES.binary : DATA_TYPES.integer, bytes)]) };
}

function coverItems(covers: readonly Cover[]): Box[] {
  const pictures = covers.map((cover) =>
    data(cover.mimeType === 'image/png' ? DATA_TYPES.png : DATA_TYPES.jpeg, cover.data),
  );
  return pictures.length === 0 ? [] : [{ type: 'covr', body: writeBoxes(pictures) }];
}

/** QuickTime's `meta` has no version before its boxes, where MP4's has. */
function splitMeta(body: Buffer): [version: Buffer, boxes: Box[]] {
  const size = body.toString('latin1', 4, 8) === 'hdlr' ? 0 : 4;
  return [body.subarray(0, size), parseBoxes(body.subarray(size))];
}

/** The tags that FFmpeg does not read from an `moov` box's body. */
export function readTempo(moov: Buffer): [name: string, value: string][] {
  const lists = findBoxes(moov, ['udta', 'meta']).flatMap(({ body }) =>
    splitMeta(body)[1].filter(({ type }) => type === 'ilst'),
  );
  const values = lists
    .flatMap(({ body }) => findBoxes(body, ['tmpo', 'data']))
    .filter(({ body }) => body.length === 10);
  return values.flatMap(({ body }) => (body.readUInt16BE(8) > 0 ? [['bpm', String(body.readUInt16BE(8))]] : []));
}

/** The body of an `moov` box, changed. A tag is set among the keyed items if it is there, and else as iTunes would. */
export function editMovie(moov: Buffer, { tags, clear, covers }: Changes): Buffer {
  const unset = new Map([...tags].filter(([, { value }]) => value !== undefined));
  const stays = (name: string) => !tags.has(name) && (!clear || name === GAPLESS);

  const editKeyed = (keys: Box, list: Box) => {
    const entries = parseBoxes(keys.body.subarray(8));
    const kept = parseBoxes(list.body).flatMap(({ type, body }) => {
      const key = entries[Buffer.from(type, 'latin1').readUInt32BE() - 1];
      const name = canonicalName(key?.body.toString() ?? '');
      const value = unset.get(name)?.value;
      unset.delete(name);
      if (value !== undefined) return key ? [{ key, body: writeBoxes([text(value)]) }] : [];
      return key && stays(name) ? [{ key, body }] : [];
    });
    keys.body = Buffer.concat([uint32(0, kept.length), writeBoxes(kept.map(({ key }) => key))]);
    list.body = writeBoxes(kept.map(({ body }, index) => ({ type: uint32(index + 1).toString('latin1'), body })));
  };
  const editMeta = (meta: Box, added: (() => Box[]) | undefined): boolean => {
    const [version, boxes] = splitMeta(meta.body);
    const [keys, list] = ['keys', 'ilst'].map((wanted) => boxes.find(({ type }) => type === wanted));
    if (keys && list) editKeyed(keys, list);
    else if (list) {
      const kept = parseBoxes(list.body).filter((item) => (item.type === 'covr' ? !covers : stays(nameOfItem(item))));
      list.body = writeBoxes([...kept, ...(added?.() ?? [])]);
    }
    meta.body = Buffer.concat([version, writeBoxes(boxes)]);
    return !keys && list !== undefined;
  };
  const newItems = () => [
    ...Array.from(unset, ([name, { spelling, value = '' }]) => makeItem(name, spelling, value)),
    ...coverItems(covers ?? []),
  ];

  const boxes = parseBoxes(moov);
  for (const meta of boxes.filter(({ type }) => type === 'meta')) editMeta(meta, undefined);
  if (!boxes.some(({ type }) => type === 'udta')) boxes.push({ type: 'udta', body: Buffer.alloc(0) });
  const all = boxes.filter(({ type }) => type === 'udta');
  for (const udta of all) {
    const isTag = ({ type }: Box) => type.startsWith('©') || OTHER_ATOMS.has(type) || nameOfAtom(type) !== undefined;
    const inner = parseBoxes(udta.body).filter((box) => !isTag(box) || stays(nameOfItem(box)));
    let isAdded = udta !== all.at(-1);
    for (const meta of inner.filter(({ type }) => type === 'meta'))
      isAdded = editMeta(meta, isAdded ? undefined : newItems) || isAdded;
    const items = isAdded ? [] : newItems();
    const meta = Buffer.concat([uint32(0), writeBoxes([ITUNES_HANDLER, { type: 'ilst', body: writeBoxes(items) }])]);
    udta.body = writeBoxes(items.length > 0 ? [...inner, { type: 'meta', body: meta }] : inner);
  }
  return writeBoxes(boxes);
}
