export type { ClockSource, PlayerOptions, ShowMode, TrackChoice, Tracks, WindowOptions } from './options.js';
export type { PlaybackStatistics } from './playback.js';
export { Player, type PlayerEvents } from './player.js';
