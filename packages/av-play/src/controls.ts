import { SHOW_MODES, type TrackType } from './options.js';
import type { Player } from './player.js';

const VOLUME_STEP = 0.1;

/** Subtitles have a turn with none. */
function nextTrack(player: Player, type: TrackType): Promise<void> | undefined {
  const choices = [...player.streams[type].map(({ index }) => index), ...(type === 'subtitle' ? [false as const] : [])];
  const current = player.tracks[type]?.index ?? false;
  const next = choices[(choices.indexOf(current) + 1) % choices.length];
  return next === undefined || next === current ? undefined : player.selectTrack(type, next);
}

function nextMode(player: Player): void {
  const { video, audio } = player.tracks;
  const modes = SHOW_MODES.filter((mode) => (mode === 'video' ? video : audio));
  player.showMode = modes[(modes.indexOf(player.showMode) + 1) % modes.length] ?? player.showMode;
}

const quit = (player: Player) => player.close();
const togglePause = (player: Player) => (player.isPaused ? player.play() : player.pause());
const seekBy = (seconds: number) => (player: Player) => player.seek(Math.max(0, player.position + seconds));
const changeVolume = (step: number) => (player: Player) => {
  player.volume = Math.min(1, Math.max(0, Math.round((player.volume + step) * 100) / 100));
};

/** By SDL's names for keys. */
export const KEY_ACTIONS: Readonly<Record<string, (player: Player) => unknown>> = {
  Q: quit,
  Escape: quit,
  P: togglePause,
  Space: togglePause,
  F: (player) => {
    player.isFullscreen = !player.isFullscreen;
  },
  M: (player) => {
    player.isMuted = !player.isMuted;
  },
  A: (player) => nextTrack(player, 'audio'),
  V: (player) => nextTrack(player, 'video'),
  T: (player) => nextTrack(player, 'subtitle'),
  W: nextMode,
  S: (player) => player.step(),
  9: changeVolume(-VOLUME_STEP),
  0: changeVolume(VOLUME_STEP),
  Left: seekBy(-10),
  Right: seekBy(10),
  Down: seekBy(-60),
  Up: seekBy(60),
  PageDown: seekBy(-600),
  PageUp: seekBy(600),
};
