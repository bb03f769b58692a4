// Says what keeps two streams from being copied into one.

import type { StreamDescription } from 'av-util/internal';
import { isInterlaced } from '../shared/streams.js';
import { type Clip, extradataOf } from './clip.js';
import { SPLICEABLE } from './edge-encoder.js';
import type { Segment, Track } from './segment.js';

/** A property as text. What a stream does not state agrees with anything. */
type Property = (stream: StreamDescription, clip: Clip) => string | number | null | undefined;

const PROPERTIES: Record<string, Record<string, Property>> = {
  video: {
    codec: ({ codec }) => codec,
    size: ({ width, height }) => `${width}x${height}`,
    'pixel format': ({ pixelFormat }) => pixelFormat,
    'pixel shape': ({ sampleAspectRatio }) => sampleAspectRatio?.join(':') ?? '1:1',
    rotation: ({ rotation, displayMatrix: matrix }) => {
      const isMirrored = matrix && (matrix[0] ?? 0) * (matrix[4] ?? 0) < (matrix[1] ?? 0) * (matrix[3] ?? 0);
      return `${(Math.round(rotation) + 360) % 360}°${isMirrored ? ' mirrored' : ''}`;
    },
    profile: ({ profile }) => profile,
    interlacing: (stream) => (isInterlaced(stream) ? 'interlaced' : 'progressive'),
    'colour range': ({ color }) => color.range,
    'colour space': ({ color }) => color.space,
    'transfer curve': ({ color }) => color.transfer,
  },
  audio: {
    codec: ({ codec }) => codec,
    'sample rate': ({ sampleRate }) => `${sampleRate} Hz`,
    'number of channels': ({ channels }) => channels,
    'channel layout': ({ channelLayout }) => channelLayout,
    profile: ({ profile }) => profile,
  },
  subtitle: { codec: ({ codec }) => codec },
};

/** The part of a stream's set-up data that its packets depend on. */
function setUpOf(stream: StreamDescription, clip: Clip): string {
  const { codec, channels } = stream;
  if (SPLICEABLE.includes(codec ?? '') || (codec === 'opus' && channels <= 2)) return '';
  // Writers differ in what they add to AAC's first two bytes, which say all that the properties do not.
  return Buffer.from(extradataOf(clip, stream).subarray(0, codec === 'aac' ? 2 : undefined)).toString('hex');
}

/** A sentence on the first difference among a track's streams. */
export function findMismatch(track: Track, segments: readonly Segment[]): string | undefined {
  const members = track.flatMap((stream, index) =>
    stream ? [{ stream, clip: (segments[index] as Segment).clip }] : [],
  );
  const [first] = members;
  if (!first) return undefined;
  const { type } = first.stream;
  for (const [name, read] of Object.entries(PROPERTIES[type] ?? {})) {
    const stated = members.flatMap(({ stream, clip }) => {
      const value = read(stream, clip);
      return value === null || value === undefined ? [] : [`${value}`].map((text) => ({ text, clip }));
    });
    const [one] = stated;
    const other = stated.find(({ text }) => text !== one?.text);
    if (one && other)
      return `The ${type}'s ${name} is ${one.text} in ${one.clip.name} but ${other.text} in ${other.clip.name}.`;
  }
  const setUp = setUpOf(first.stream, first.clip);
  const other = members.find(({ stream, clip }) => setUpOf(stream, clip) !== setUp);
  if (other) return `The ${type} of ${first.clip.name} and of ${other.clip.name} was encoded with different settings.`;
  const lacking = type === 'subtitle' ? undefined : segments[track.indexOf(undefined)];
  return lacking && `There is a stream of ${type} in ${first.clip.name} that ${lacking.clip.name} lacks.`;
}
