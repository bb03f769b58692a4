import type { StoredPicture } from './survey.js';

/** How far a boundary moves at most from its even place, in lengths of a chunk. */
const REACH = 0.2;
/** How much of that reach a boundary is worth. A key frame saves decoding; a new scene needs a key frame anyway. */
const WORTH = { key: 1, scene: 0.7 };
const NEIGHBOURS = 8;

type Pictures = readonly Pick<StoredPicture, 'bytes' | 'isKey'>[];

/** The index of the picture that opens each chunk. There are `count` chunks, or one for each picture if that is fewer. */
export function chooseBoundaries(pictures: Pictures, count: number): number[] {
  const chunks = Math.min(count, pictures.length);
  const length = pictures.length / chunks;
  const reach = length * REACH;
  const opensScene = sceneFinder(pictures);
  return Array.from({ length: chunks }, (_, chunk) => {
    const even = Math.round(chunk * length);
    let best = { index: even, score: 0 };
    if (chunk === 0) return 0;
    for (let index = even - Math.floor(reach); index <= even + reach; index++) {
      const worth = (pictures[index]?.isKey ? WORTH.key : 0) + (opensScene(index) ? WORTH.scene : 0);
      const score = worth - Math.abs(index - even) / reach;
      if (score > best.score) best = { index, score };
    }
    return best.index;
  });
}

/** Tells a new scene by what the source's encoder made of it, so that nothing has to be decoded. */
function sceneFinder(pictures: Pictures): (index: number) => boolean {
  const keys = pictures.flatMap(({ isKey }, index) => (isKey ? [index] : []));
  const gaps = new Map(keys.slice(1).map((key, place) => [key, key - (keys[place] ?? 0)]));
  const longGap = [...gaps.values()].sort((a, b) => a - b)[Math.floor(gaps.size * 0.9)] ?? 0;
  return (index) => {
    const [previous, picture] = [pictures[index - 1], pictures[index]];
    if (!previous || !picture) return false;
    // Where every picture stands alone, its size follows its content.
    if (keys.length === pictures.length) return Math.abs(picture.bytes / previous.bytes - 1) > 0.3;
    // A key frame that comes before its turn.
    if (picture.isKey) return (gaps.get(index) ?? Infinity) < longGap * 0.9;
    // A picture that could not be predicted from those around it.
    const others = pictures.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1);
    return others.every((other) => other === picture || other.isKey || other.bytes * 3 < picture.bytes);
  };
}
