// What the rows that run programs/resize.mjs share.
import { fileURLToPath } from 'node:url';
import { Failure, output } from '../build/shell.mjs';

export const WAYS = ['job', 'library'];

export function resizing(...args) {
  return [process.execPath, fileURLToPath(new URL('programs/resize.mjs', import.meta.url)), ...args.map(String)];
}

function countPictures(file) {
  const entries = ['-select_streams', 'v', '-count_packets', '-show_entries', 'stream=nb_read_packets'];
  return Number.parseInt(output('ffprobe', ['-v', 'error', ...entries, '-of', 'csv=p=0', file]), 10);
}

export function expectEveryPicture(source, result) {
  const [given, written] = [source, result].map(countPictures);
  if (given !== written) throw new Failure(`${result} has ${written} pictures, and its input ${given}.`);
}
