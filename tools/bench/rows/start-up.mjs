import { existsSync, mkdirSync, readdirSync, renameSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { root } from '../../build/paths.mjs';
import { Failure, output, run } from '../../build/shell.mjs';
import { readManifest } from '../../build/workspace.mjs';
import { ratio } from '../contest.mjs';

const ARGUMENTS = ['-v', 'error', '-show_format', '-show_streams'];
const OURS = 'node_modules/av-cli/bin/av-ffprobe.js';
const DEBIANS = '/usr/bin/ffprobe';
/** As a user's shell has it, with nothing that leads back to the checkout or to another FFmpeg. */
const CLEAN = ['env', '-i'];

/** Other people's packages are the checkout's. */
function unpackInto(folder) {
  run(process.execPath, [path.join(root, 'tools/pack/main.mjs')]);
  const tarballs = path.join(root, 'dist/packages');
  mkdirSync(path.join(folder, 'node_modules'));
  for (const tarball of readdirSync(tarballs)) {
    output('tar', ['-xf', path.join(tarballs, tarball)], { cwd: folder });
    const unpacked = path.join(folder, 'package');
    const { name, dependencies = {} } = readManifest(unpacked);
    renameSync(unpacked, path.join(folder, 'node_modules', name));
    for (const other of Object.keys(dependencies).filter((dependency) => !dependency.startsWith('av-'))) {
      const link = path.join(folder, 'node_modules', other);
      mkdirSync(path.dirname(link), { recursive: true });
      if (!existsSync(link)) symlinkSync(path.join(root, 'packages', name, 'node_modules', other), link);
    }
  }
}

export default {
  title: '`av-ffprobe FILE`, the whole process, from the packed build',
  runsFactor: 10,

  commands({ clip, folder }) {
    unpackInto(folder);
    return {
      'av-ffprobe': [...CLEAN, process.execPath, OURS, ...ARGUMENTS, clip],
      "Debian's ffprobe": [...CLEAN, DEBIANS, ...ARGUMENTS, clip],
      'bare Node': [...CLEAN, process.execPath, '-e', '0'],
    };
  },

  verify({ clip, folder }) {
    const args = ['-v', 'error', '-show_entries', 'stream=codec_name,pix_fmt,nb_frames:format=duration', clip];
    const reports = [output(process.execPath, [OURS, ...args], { cwd: folder }), output(DEBIANS, args)];
    // FFmpeg 5.1 gives an MP4's length in the milliseconds of its header, and 7.1 more finely.
    const [ours, theirs] = reports.map((text) => text.replace(/\d+\.\d+/, (time) => Number(time).toFixed(3)));
    if (ours !== theirs) throw new Failure(`The reports differ:\n${ours}\n\n${theirs}`);
  },

  targets: (all) => [ratio('Start-up, av-ffprobe / ffprobe', all['av-ffprobe'], all["Debian's ffprobe"], 1)],
};
