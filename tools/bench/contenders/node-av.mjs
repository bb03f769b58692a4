import { importPeer } from '../peers.mjs';

// node-av is written for Node 22.
Promise.withResolvers ??= () => {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
};

const { Decoder, Demuxer, getFFmpegInfo, Scaler, SWS_BICUBIC } = await importPeer('node-av');

export const version = () => `FFmpeg ${getFFmpegInfo().version}`;

const decoding =
  (picture) =>
  async ({ clip, seconds }, see) => {
    const input = await Demuxer.open(clip);
    const stream = input.video();
    const decoder = await Decoder.create(stream, { threadCount: 0 });
    const scaler = picture && new Scaler({ flags: SWS_BICUBIC });
    const end = (seconds * stream.timeBase.den) / stream.timeBase.num;
    for await (const frame of decoder.frames(input.packets(stream.index))) {
      if (!frame || frame.pts >= end) break;
      const pixels = picture ? await scaler.toBuffer(frame, picture) : frame.data;
      see?.(picture ? pixels : frame.toBuffer());
      frame.free();
    }
    scaler?.close();
    decoder.close();
    await input.close();
  };

export const jobs = {
  async probe({ clip }, see) {
    const input = await Demuxer.open(clip);
    const [video, audio] = [input.video().codecpar, input.audio().codecpar];
    see?.(`${video.width}x${video.height} ${audio.sampleRate}`);
    await input.close();
  },

  async packets({ clip }, see) {
    const input = await Demuxer.open(clip);
    let bytes = 0;
    for await (const packet of input.packets()) {
      if (!packet) break;
      bytes += packet.size;
      if (packet.streamIndex === 0) see?.(packet.data);
      packet.free();
    }
    see?.(`${bytes}`);
    await input.close();
  },

  decode: decoding(),
  rgb: decoding({ format: 'rgb' }),
  small: decoding({ format: 'rgb', resize: { width: 224, height: 224 } }),
};
