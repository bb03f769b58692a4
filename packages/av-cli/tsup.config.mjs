import { oneFileEach } from '../../tools/build/one-file.mjs';
import { packageConfig } from '../../tools/build/tsup.mjs';

export default [
  ...packageConfig({ commands: ['src/bin/av.ts', 'src/bin/av-ffplay.ts'] }),
  oneFileEach(['src/bin/av-ffmpeg.ts', 'src/bin/av-ffprobe.ts']),
];
