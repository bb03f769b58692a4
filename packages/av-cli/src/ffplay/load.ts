import type { Player } from 'av-play';
import { loadOptional } from '../common/optional-package.js';

/** av-play is installed apart, so that a server never has SDL. */
export async function loadPlayer(): Promise<typeof Player> {
  return (await loadOptional('av-play', 'Playing', import('av-play'))).Player;
}
