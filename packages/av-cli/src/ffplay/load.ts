import { createError } from 'av-convert/internal';
import type { Player } from 'av-play';

/** av-play is installed apart, so that a server never has SDL. */
export async function loadPlayer(): Promise<typeof Player> {
  try {
    return (await import('av-play')).Player;
  } catch (cause) {
    const { code, message } = Object(cause);
    if (code !== 'ERR_MODULE_NOT_FOUND' || !message.includes("'av-play'")) throw cause;
    throw createError(
      'unsupported',
      'Playing needs the package av-play. Install it beside av-cli: npm install av-play',
    );
  }
}
