import { native } from 'av-native';
import { expectInteger, expectString, unknownName } from '../errors/arguments.js';

/** A layout by FFmpeg's name, or as channels joined by `+` (`'FL+FR+LFE'`). */
export type ChannelLayout = 'mono' | 'stereo' | '2.1' | 'quad' | '5.1' | '5.1(side)' | '7.1' | (string & {});

export interface ChannelInfo {
  readonly name: string;
  readonly description: string;
}

export interface ChannelLayoutInfo {
  readonly name: ChannelLayout;
  /** In the order of a frame's planes or interleaved samples. */
  readonly channels: readonly ChannelInfo[];
}

/** The most that FFmpeg's codecs accept. */
const MAX_CHANNELS = 512;

/** The layouts that have a name of their own. */
export function listChannelLayouts(): ChannelLayoutInfo[] {
  return JSON.parse(native().channelLayouts());
}

/** The speaker positions that layouts are made of. */
export function listChannels(): ChannelInfo[] {
  return JSON.parse(native().channels());
}

/** Describes a layout, or the usual one for a number of channels. */
export function getChannelLayout(layout: ChannelLayout | number): ChannelLayoutInfo {
  const name =
    typeof layout === 'number'
      ? native().usualChannelLayout(expectInteger('layout', layout, 1, MAX_CHANNELS))
      : expectString('layout', layout);
  const info = JSON.parse(native().channelLayout(name, MAX_CHANNELS));
  if (info) return info;
  throw unknownName(
    'channel layout',
    name,
    listChannelLayouts().map((known) => known.name),
  );
}
