import { type InputSource, openInput } from 'av-format';
import { Resampler } from 'av-util';

/** The sound as 16 kHz mono floats, 30 seconds at a time, as speech models take it. */
export async function* speechSamples(source: InputSource) {
  await using input = await openInput(source);
  await using resampler = new Resampler({ format: 'flt', sampleRate: 16_000, layout: 'mono', frameSize: 30 * 16_000 });
  for await (const frame of resampler.process(input.decode('audio'))) yield frame.planes[0] as Float32Array;
}
