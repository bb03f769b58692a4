import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { openInput, openOutput } from 'av-format';
import { pick } from './scene.mjs';

export default async function callsFor(scene, variant) {
  const input = scene.own(await openInput(variant % 2 ? scene.clip : readFileSync(scene.clip)));
  const format = pick(['matroska', 'mp4', 'mpegts', 'nut', 'avi'], variant);
  const destination = pick([`${scene.folder}/out`, { memory: true }, new PassThrough().resume()], variant);
  const output = scene.own(await openOutput(destination, { format }));
  const addStream = (choice) => output.addStream(pick([...input.streams, 'mpeg4', 'aac'], choice));
  addStream(variant >> 2);

  const stream = (choice) => pick(output.streams, choice);
  const type = (choice) => pick(['video', 'audio'], choice);
  const span = (choice) => ({ from: choice / 25, to: choice / 25 + 0.2 });
  /** Whatever came before, a picture that is found is the right one. */
  const expectPicture = (frame, number) => {
    assert.equal(Math.round(frame.time * 25), number);
    scene.keep(frame);
  };
  return {
    ...scene.commonCalls,
    close: (choice) => choice < 50 && pick([input, output], choice).close(),
    'input.seek': (choice, options) => input.seek(choice / 20, options),
    'input.demux': (choice, options) => scene.begin(input.demux(type(choice), options)),
    'input.decode': (choice, options) => scene.begin(input.decode(type(choice), { ...span(choice), ...options })),
    'input.frameAt': async (choice, options) => expectPicture(await input.frameAt(choice / 25 + 0.01, options), choice),
    'input.frameAtIndex': async (choice, options) => expectPicture(await input.frameAtIndex(choice, options), choice),
    'input.readAudio': async (choice, options) => scene.keep(await input.readAudio({ ...span(choice), ...options })),
    'input.facts': () => [input.damage, input.coverArt, input.streams[0].parameters.extradata],
    'output.addStream': addStream,
    'output.addChapter': (choice) => output.addChapter({ start: choice / 50, end: 2 }),
    'output.start': (_, options) => output.start(options),
    'output.mux': (_, options) => output.mux(input.demux('video'), options),
    'output.finish': (_, options) => output.finish(options),
    'stream.write': (choice, options) =>
      stream(choice).write(pick([...scene.packets, ...scene.frames], choice), options),
    'stream.writeAll': (choice, options) => {
      const target = stream(choice);
      return target.writeAll(
        target.encoder ? input.decode(target.type, span(choice)) : input.demux(target.type),
        options,
      );
    },
    'stream.end': (choice, options) => stream(choice).end(options),
  };
}
