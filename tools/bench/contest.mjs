// For rows whose contenders are the programs in contenders/, which time a job from the inside.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Failure, output } from '../build/shell.mjs';
import { installPeers, python } from './peers.mjs';

const program = (name) => fileURLToPath(new URL(`contenders/${name}`, import.meta.url));

/** The commands for `{ label: 'contender.job' }`. */
export function contest(entries, args) {
  installPeers();
  const json = JSON.stringify({ sampleEvery: 50, ...args });
  const command = ([contender, job]) =>
    contender === 'pyav'
      ? [python, program('pyav.py'), job, json]
      : [process.execPath, program('run.mjs'), contender, job, json];
  return Object.fromEntries(Object.entries(entries).map(([label, entry]) => [label, command(entry.split('.'))]));
}

const seen = (folder, entry) => JSON.parse(readFileSync(path.join(folder, `${entry}.seen.json`), 'utf8'));

/** Which FFmpeg each contender said that it links. */
export function links(folder, entries) {
  const lines = Object.values(entries).map((entry) => `${entry.split('.')[0]}: ${seen(folder, entry).version}`);
  return `Linked: ${[...new Set(lines)].join('; ')}.`;
}

export function expectSameBytes(folder, entries) {
  const [first, ...others] = entries.map((entry) => ({ entry, ...seen(folder, entry) }));
  const other = others.find(({ md5 }) => md5 !== first.md5);
  if (other || first.count === 0) throw new Failure(`The results differ: ${JSON.stringify([first, other])}`);
}

export function expectAlike(what, ours, theirs, levels) {
  let sum = 0;
  for (let index = 0; index < ours.length; index++) sum += Math.abs(ours[index] - theirs[index]);
  const mean = sum / ours.length;
  if (ours.length !== theirs.length || !(mean <= levels)) {
    throw new Failure(`${what} differs from ours: ${theirs.length} bytes for ${ours.length}, ${mean} levels apart`);
  }
}

/** Conversions round differently, so their samples are held to a mean difference. */
export function expectSamePictures(folder, [ours, ...others], levels) {
  const sample = (entry) => readFileSync(path.join(folder, `${entry}.sample`));
  for (const entry of others) {
    const [expected, received] = [ours, entry].map((name) => seen(folder, name).count);
    if (received !== expected) throw new Failure(`${entry} gave ${received} pictures, and ${ours} ${expected}`);
    expectAlike(entry, sample(ours), sample(entry), levels);
  }
}

/** Both must hold the same streams, with as many packets. */
export function expectSameStreams(folder, ...files) {
  const args = ['-v', 'error', '-count_packets', '-show_entries', 'stream=codec_name,width,height,nb_read_packets'];
  const [ours, theirs] = files.map((file) => output('ffprobe', [...args, '-of', 'csv=p=0', file], { cwd: folder }));
  if (ours !== theirs) throw new Failure(`${files.join(' and ')} differ:\n${ours}\n\n${theirs}`);
}

/** When each picture of the clip starts, in seconds. */
export function frameTimes(clip) {
  const args = ['-v', 'error', '-select_streams', 'v', '-show_entries', 'packet=pts_time', '-of', 'csv=p=0', clip];
  return output('ffprobe', args).split(/\s+/).map(Number.parseFloat);
}

// Races are the targets that go into the chart.
export const ratio = (name, ours, theirs, atMost) => ({ name, value: ours.wall / theirs.wall, atMost, isRace: true });
export const gain = (name, ours, theirs, atLeast) => ({ name, value: theirs.wall / ours.wall, atLeast, isRace: true });
