import { LOG_LEVELS, logLevelName } from 'av-convert/internal';
import type { Player, PlayerOptions } from 'av-play';
import type { Command, Tool } from '../common/index.js';
import { isFlag, parseArguments } from './arguments.js';
import { loadPlayer } from './load.js';
import { toPlayerOptions } from './player-options.js';
import { PLAY_OPTIONS } from './rows.js';

export const FFPLAY: Tool = {
  name: 'ffplay',
  usage: '[OPTIONS] INPUT_FILE',
  help: () => [{ title: 'Player options', options: PLAY_OPTIONS }],
  isFlag,
  main,
};

const STATUS_INTERVAL_MS = 200;

function statusOf({ position, statistics: { offset, largestOffset, droppedFrames, shownFrames } }: Player): string {
  const offsets = `A-V:${offset.toFixed(3).padStart(7)} max=${largestOffset.toFixed(3)}`;
  return `${position.toFixed(2).padStart(7)} ${offsets} fd=${String(droppedFrames).padStart(4)} shown=${shownFrames}`;
}

async function main(command: Command): Promise<undefined> {
  const parsed = await parseArguments(command);
  if (!parsed) return;
  const { log } = command;
  const { url, settings, library } = parsed;
  const options: PlayerOptions = {
    ...toPlayerOptions(parsed),
    logLevel: logLevelName(Math.max(log.level, LOG_LEVELS.fatal)),
    onLog: ({ level, source, message }) => log.write(LOG_LEVELS[level], source ? `[${source}] ${message}` : message),
  };
  const player = await (await loadPlayer()).open({ url }, options);
  for (const warning of player.warnings) log.warning(warning);
  for (const { typed } of library.unusedByConverters()) log.warning(`Option ${typed} has no effect on playing`);
  player.on('warning', (warning) => log.warning(warning));
  for (const [option, event] of Object.entries({ autoexit: 'end', exitonkeydown: 'key', exitonmousedown: 'click' })) {
    if (settings.flag(option)) player.on(event as 'end', () => void player.close());
  }

  const stats = settings.get('stats');
  const printStatus = (isLast: boolean) => {
    if (stats?.isOn ?? true) log.status(statusOf(player), { isLast, isForced: stats !== undefined });
  };
  const timer = setInterval(printStatus, STATUS_INTERVAL_MS, false);
  try {
    if (!player.closed) player.play();
    await player.wait();
  } finally {
    clearInterval(timer);
    printStatus(true);
  }
}
