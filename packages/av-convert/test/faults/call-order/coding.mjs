import { BitstreamFilter, Decoder, Encoder, Packet, Parser } from 'av-codec';
import { AudioFifo, Resampler, Scaler } from 'av-util';
import { pick } from './scene.mjs';

export default async function callsFor(scene, variant) {
  const codec = pick(['mpeg4', 'h264', 'mjpeg', 'aac', 'flac'], variant);
  const threads = 1 + (variant % 2);
  const objects = {
    encoder: new Encoder(codec, { threads }),
    decoder: new Decoder(codec, { threads }),
    parser: new Parser(codec),
    bitstream: new BitstreamFilter('null', { codec }),
    scaler: new Scaler({ width: 16, format: 'yuv444p' }),
    resampler: new Resampler({ sampleRate: 16_000, frameSize: 256 }),
    fifo: new AudioFifo(),
  };
  const { encoder, decoder, parser, bitstream, scaler, resampler, fifo } = objects;
  const all = Object.values(objects).map((object) => scene.own(object));

  const source = scene.own(new Encoder(codec));
  const first = scene.frames[source.type === 'video' ? 0 : 2];
  for await (const packet of source.process([first, first, first])) scene.keep(packet);
  scene.keep(Packet.from(Buffer.from('not a packet')));

  const frame = (choice) => pick(scene.frames, choice);
  const packet = (choice) => pick(scene.packets, choice);
  const keep = async (made) => scene.keep(await made);
  return {
    ...scene.commonCalls,
    close: (choice) => pick(all, choice).close(),
    flush: (choice, options) => keep(pick([encoder, decoder, parser, bitstream, resampler], choice).flush(options)),
    'encoder.open': (choice, options) => encoder.open(choice % 3 ? frame(choice) : undefined, options),
    'encoder.encode': (choice, options) => keep(encoder.encode(frame(choice), options)),
    'encoder.process': (choice, options) => scene.begin(encoder.process(scene.someFrames(choice), options)),
    'decoder.decode': (choice, options) => keep(decoder.decode(packet(choice), options)),
    'decoder.reset': (_, options) => decoder.reset(options),
    'decoder.process': (choice, options) => scene.begin(decoder.process(scene.packets.slice(choice % 3), options)),
    'parser.parse': (choice, options) => keep(parser.parse(packet(choice).data, options)),
    'bitstream.filter': (choice, options) => keep(bitstream.filter(packet(choice), options)),
    'scaler.scale': (choice, options) => keep(scaler.scale(frame(choice), options)),
    'resampler.resample': (choice, options) => keep(resampler.resample(frame(choice), options)),
    'fifo.write': (choice) => fifo.write(frame(choice)),
    'fifo.read': (choice) => keep(fifo.read(1 + choice * 9, { partial: choice % 2 === 0 })),
    chain: (choice, options) => {
      const converted = (encoder.type === 'video' ? scaler : resampler).process(scene.someFrames(choice));
      return scene.begin(decoder.process(bitstream.process(encoder.process(converted)), options));
    },
    status: () => [encoder.parameters?.extradata, encoder.name, decoder.name, decoder.damagedPackets],
  };
}
