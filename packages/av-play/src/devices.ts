import type { StreamList } from 'av-format';
import { createError } from 'av-util/internal';
import { loadAddon } from './addon.js';
import { chooseTrack, type PlayerOptions, type Tracks } from './options.js';
import { Sound } from './sound.js';
import { Window } from './window.js';

export interface Devices {
  readonly window: Window | undefined;
  readonly sound: Sound | undefined;
  /** The chosen tracks that there is a device for. */
  readonly tracks: Tracks;
  /** Why a device is missing. */
  readonly warnings: readonly string[];
}

/** Opens what it can, and fails only if that leaves nothing to play. */
export function openDevices(streams: StreamList, options: PlayerOptions): Devices {
  const video = chooseTrack(streams, 'video', options.video);
  const audio = chooseTrack(streams, 'audio', options.audio);
  const subtitle = chooseTrack(streams, 'subtitle', options.subtitle);
  const addon = loadAddon();
  const warnings: string[] = [];
  const attempt = <Device>(loss: string, open: () => Device): Device | undefined => {
    try {
      return open();
    } catch (error) {
      warnings.push(`${loss}: ${(error as Error).message}`);
      return undefined;
    }
  };
  const { window: wanted = {} } = options;
  const window = wanted ? attempt('Cannot open a window', () => new Window(addon, wanted)) : undefined;
  const sound = audio && attempt('Cannot open a sound device', () => new Sound(addon, streams.audio));
  const tracks = { video: window && video, audio: sound && audio, subtitle: window && subtitle };
  if (tracks.video || tracks.audio) return { window, sound, tracks, warnings };
  window?.close();
  const reasons = [
    ...warnings,
    ...(video && !wanted ? ['The window is turned off'] : []),
    ...(video ? [] : ['There is no video track']),
    ...(audio ? [] : ['There is no audio track']),
  ];
  throw createError('unsupported', `Nothing can be played. ${reasons.join('. ')}`);
}
