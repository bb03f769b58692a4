import type { NativeFrame } from 'av-native';
import { invalidArgument } from '../errors/arguments.js';
import { AudioFrame, wrapAudioFrame } from './audio-frame.js';
import { nativeOf } from './timed.js';
import { VideoFrame, wrapVideoFrame } from './video-frame.js';

/** Decoded media. Tell the two apart by `type`. */
export type Frame = VideoFrame | AudioFrame;

/** The frame for what Rust returned as a `Js<Frame>`. */
export function wrapFrame(frame: NativeFrame): Frame {
  return frame.isVideo() ? wrapVideoFrame(frame) : wrapAudioFrame(frame);
}

/** What Rust takes as a `&NativeFrame`. Throws unless `frame` is an open frame, of that `type` if one is named. */
export function unwrapFrame(frame: unknown, type?: Frame['type']): NativeFrame {
  if ((type !== 'audio' && frame instanceof VideoFrame) || (type !== 'video' && frame instanceof AudioFrame)) {
    return nativeOf(frame);
  }
  const expected = { video: 'a VideoFrame', audio: 'an AudioFrame', any: 'a VideoFrame or AudioFrame' }[type ?? 'any'];
  throw invalidArgument('frame', expected, frame);
}
