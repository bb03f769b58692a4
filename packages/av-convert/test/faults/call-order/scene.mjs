import assert from 'node:assert/strict';
import { AudioFrame, AvError, VideoFrame } from 'av-util';

export const pick = (items, choice) => items[choice % items.length];

/** The objects of one run of calls, and the calls that are under way. */
export class Scene {
  frames = [
    VideoFrame.create({ format: 'yuv420p', width: 32, height: 32 }),
    VideoFrame.create({ format: 'rgb24', width: 17, height: 9 }),
    AudioFrame.create({ format: 's16', samples: 700, sampleRate: 8000, layout: 'mono' }),
    AudioFrame.create({ format: 'fltp', samples: 1, sampleRate: 44_100, layout: 'stereo' }),
  ];
  packets = [];
  #sequences = [];
  #owned = [];
  #calls = [];
  #faults = [];

  constructor(clip, folder) {
    this.clip = clip;
    this.folder = folder;
  }

  /** It is closed at the end. */
  own(object) {
    this.#owned.push(object);
    return object;
  }

  /** Later calls may get these, open or closed. */
  keep(made) {
    for (const item of [made ?? []].flat()) ('streamIndex' in item ? this.packets : this.frames).push(item);
  }

  /** Takes the first item, and leaves the rest to later calls. */
  async begin(sequence) {
    this.#sequences.push(sequence);
    await this.#next(sequence);
  }

  async #next(sequence) {
    const { value } = (await sequence?.next()) ?? {};
    this.keep(value?.frame ?? value);
  }

  /** Three frames of one type, most often. */
  someFrames(choice) {
    return [choice, choice, choice >> 2].map((each) => pick(this.frames, each));
  }

  /** What can be done with the frames, packets and sequences of any subject. */
  get commonCalls() {
    const sequence = (choice) => pick(this.#sequences, choice);
    return {
      'sequence.next': (choice) => this.#next(sequence(choice)),
      'sequence.return': (choice) => sequence(choice)?.return(),
      'frame.close': (choice) => pick(this.frames, choice).close(),
      'frame.clone': (choice) => this.keep(pick(this.frames, choice).clone()),
      'frame.pts': (choice) =>
        Object.assign(pick(this.frames, choice), { pts: pick([undefined, -5n, 0n, 3n, 40n], choice >> 2) }),
      'frame.planes': (choice) => {
        for (const plane of pick(this.frames, choice).copy().planes) (plane.data ?? plane).fill(1);
      },
      'frame.toBuffer': (choice) => pick(this.frames, choice).toBuffer?.(),
      'packet.close': (choice) => pick(this.packets, choice)?.close(),
    };
  }

  /** Makes a call, which may fail only with a typed error. Resolves once it has settled. */
  watch(name, call) {
    const settled = call().catch((error) => {
      if (!(error instanceof AvError) || error.code === 'internal') this.#faults.push(`${name}: ${error.stack}`);
    });
    this.#calls.push(settled);
    return settled;
  }

  /** Closing everything must settle every call. */
  async end() {
    await Promise.all(this.#owned.map((object) => object.close()));
    await Promise.all(this.#calls);
    assert.deepEqual(this.#faults, []);
  }
}
