import { importPeer } from '../peers.mjs';

const { ALL_FORMATS, EncodedPacketSink, FilePathSource, Input } = await importPeer('mediabunny');

export const version = () => 'no FFmpeg';

const open = (clip) => new Input({ source: new FilePathSource(clip), formats: ALL_FORMATS });

export const jobs = {
  async headers({ clip }, see) {
    const input = open(clip);
    const [video, audio] = [await input.getPrimaryVideoTrack(), await input.getPrimaryAudioTrack()];
    // The facts that our probe gives too: length, tags, codecs and the frame rate.
    await input.computeDuration();
    await input.getMetadataTags();
    await Promise.all([video.getDecoderConfig(), audio.getDecoderConfig(), video.computePacketStats(100)]);
    see?.(`${video.displayWidth}x${video.displayHeight} ${audio.sampleRate}`);
    input.dispose();
  },

  async packets({ clip }, see) {
    const input = open(clip);
    let bytes = 0;
    for (const track of await input.getTracks()) {
      for await (const packet of new EncodedPacketSink(track).packets()) {
        bytes += packet.byteLength;
        if (track.type === 'video') see?.(packet.data);
      }
    }
    see?.(`${bytes}`);
    input.dispose();
  },
};
