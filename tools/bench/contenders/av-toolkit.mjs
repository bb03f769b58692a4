import { ffmpeg, ffprobe } from '../../../packages/av-cli/dist/index.js';
import { convert, probe, thumbnails } from '../../../packages/av-convert/dist/index.js';
import { openInput } from '../../../packages/av-format/dist/index.js';
import { inPairs, ladderArguments, mp3Of, outputsOf, remuxArguments, resizeArguments } from './shared.mjs';

export async function version() {
  const { stdout } = await ffprobe(['-show_program_version', '-of', 'json']);
  return `FFmpeg ${JSON.parse(stdout).program_version.version}`;
}

const probing =
  (headersOnly) =>
  async ({ clip }, see) => {
    const { video, audio } = await probe(clip, { headersOnly });
    see?.(`${video.width}x${video.height} ${audio.sampleRate}`);
  };

const decoding =
  (picture) =>
  async ({ clip, seconds }, see) => {
    const input = await openInput(clip);
    for await (const frame of input.decode('video', { to: seconds })) {
      const pixels = picture ? await frame.toBuffer(picture) : frame.planes;
      see?.(picture ? pixels : await frame.toBuffer());
      frame.close();
    }
    await input.close();
  };

const thumbnailing =
  (keyFrame) =>
  ({ clip, times }) =>
    thumbnails(clip, `av-toolkit-${keyFrame ? 'key' : 'exact'}`, { at: times, width: 320, keyFrame, overwrite: true });

const toMp3 = (file) => convert(file, mp3Of(file, 'av-toolkit'), { audio: { bitRate: '128k' }, overwrite: true });

export const outputs = outputsOf('av-toolkit');

export const jobs = {
  headers: probing(true),
  probe: probing(false),

  async packets({ clip }, see) {
    const input = await openInput(clip);
    let bytes = 0;
    for await (const packet of input.demux()) {
      bytes += packet.size;
      if (packet.streamIndex === 0) see?.(packet.data);
      packet.close();
    }
    see?.(`${bytes}`);
    await input.close();
  },

  decode: decoding(),
  rgb: decoding({ format: 'rgb24' }),
  small: decoding({ format: 'rgb24', width: 224, height: 224 }),
  thumbnails: thumbnailing(false),
  keyThumbnails: thumbnailing(true),

  async frames({ clip, times }, see) {
    const input = await openInput(clip);
    for (const frame of await input.framesAt(times)) {
      see?.(await frame.toBuffer());
      frame.close();
    }
    await input.close();
  },

  async framesOneByOne({ clip, times }, see) {
    const input = await openInput(clip);
    for (const time of times) {
      const frame = await input.frameAt(time);
      see?.(await frame.toBuffer());
      frame.close();
    }
    await input.close();
  },

  resize: ({ clip }) => ffmpeg(resizeArguments(clip, 'av-toolkit')),
  ladder: ({ clip }) => ffmpeg(ladderArguments(clip, 'av-toolkit')),
  remux: ({ clip }) =>
    convert(clip, 'av-toolkit.mkv', { video: { codec: 'copy' }, audio: { codec: 'copy' }, overwrite: true }),
  remuxToMov: ({ clip }) => ffmpeg(remuxArguments(clip, 'av-toolkit.mov')),
  mp3: ({ files }) => inPairs(files, toMp3),
};
