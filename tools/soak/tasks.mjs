import { createReadStream, readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import * as av from './libraries.mjs';

/** The ways to hand over a file. */
export const SOURCES = {
  path: (file) => file,
  bytes: (file) => readFileSync(file),
  stream: (file) => createReadStream(file),
};

const FASTEST = { speed: 'fastest' };
const discarding = () => new Writable({ write: (_bytes, _encoding, done) => done() });

/**
 * Jobs that write into the folder `out`. `source()` gives the input anew, `file` is its path, and `needs` names what
 * it must have.
 */
export const JOBS = {
  remux: { start: ({ source, out }, options) => av.convert(source(), `${out}/out.mkv`, options) },
  'convert to MP4': {
    start: ({ source, out }, options) => av.convert(source(), `${out}/out.mp4`, { preset: 'web', ...options }),
  },
  'resize into a stream': {
    needs: 'hasVideo',
    start: ({ source }, options) =>
      av.convert(source(), discarding(), { format: 'mp4', video: { ...FASTEST, height: 32 }, ...options }),
  },
  'sound into memory': {
    needs: 'hasAudio',
    start: ({ source }, options) =>
      av.convert(source(), { memory: true }, { format: 'flac', audio: { sampleRate: 8000 }, ...options }),
  },
  'two passes': {
    needs: 'hasVideo',
    start: ({ source, out }, options) =>
      av.convert(source(), `${out}/out.mp4`, { video: { bitRate: '60k', twoPass: true }, audio: false, ...options }),
  },
  cut: { start: ({ source, out }, options) => av.cut(source(), `${out}/out.mkv`, { from: 0.2, to: 1, ...options }) },
  join: { start: ({ source, file, out }, options) => av.join([source(), file], `${out}/out.mkv`, options) },
  thumbnails: {
    needs: 'hasVideo',
    start: ({ source, out }, options) => av.thumbnails(source(), out, { count: 2, ...options }),
  },
  waveform: {
    needs: 'hasAudio',
    start: ({ source, out }, options) => av.waveform(source(), `${out}/out.png`, { width: 64, height: 16, ...options }),
  },
  package: {
    needs: 'hasVideo',
    start: ({ source, out }, options) => av.packageMedia(source(), out, { video: FASTEST, ...options }),
  },
};

async function reading(source, read) {
  const input = await av.openInput(source);
  try {
    await read(input);
  } finally {
    await input.close();
  }
}

/** What only reads. */
export const READS = {
  probe: { start: ({ source }) => av.probe(source(), { measure: true }) },
  tags: { start: ({ source }) => av.readTags(source()) },
  decode: {
    start: ({ source }) =>
      reading(source(), async (input) => {
        for await (const { frame } of input.decode([...input.streams.video, ...input.streams.audio])) frame.close();
      }),
  },
  'pictures by time': {
    needs: 'hasVideo',
    start: ({ source }) =>
      reading(source(), async (input) => {
        for (const frame of await input.framesAt([0.9, 0.1]))
          await frame.toBuffer({ format: 'rgb24', width: 32, height: 24 });
      }),
  },
  'picture by number': {
    needs: 'hasVideo',
    start: ({ source }) => reading(source(), (input) => input.frameAtIndex(7)),
  },
  'sound by time': {
    needs: 'hasAudio',
    start: ({ source }) => reading(source(), (input) => input.readAudio({ from: 0.5, to: 0.9 })),
  },
};
