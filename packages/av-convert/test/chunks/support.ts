import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

/** Encodes anew, closely enough for each frame's number to be read. */
export const H264 = { codec: 'libx264', quality: 10, speed: 'fast' };

/** The ids of the pieces that a work folder's manifest lists. */
export function listed(folder) {
  const file = path.join(folder, 'av-manifest.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).records.map(({ id }) => id) : [];
}

/** A file as a source that awaits `onRead` before each read. Every piece reads, so this can step in between them. */
export function watched(file, onRead) {
  const bytes = readFileSync(file);
  return {
    size: bytes.length,
    async read(position, length) {
      await onRead();
      return bytes.subarray(position, position + length);
    },
  };
}

export const videoChunks = ({ chunks }) => chunks.filter(({ type }) => type === 'video');
