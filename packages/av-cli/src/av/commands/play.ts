import type { PlayerOptions } from 'av-play';
import { type Command, Option } from 'commander';
import { loadPlayer } from '../../ffplay/load.js';
import { addExamples, sourceOf } from '../job.js';
import { printable } from '../terminal.js';
import { addUntrustedOptions, type UntrustedFlags, untrustedOf } from '../untrusted.js';
import { decimal } from '../values.js';

interface Flags extends UntrustedFlags, Pick<PlayerOptions, 'from' | 'to' | 'video' | 'audio' | 'subtitle' | 'volume'> {
  window: boolean;
  fullscreen?: boolean;
  loop?: boolean;
  keepOpen?: boolean;
  show?: PlayerOptions['showMode'];
  inputFormat?: string;
  textEncoding?: string;
}

export function define(command: Command): void {
  command
    .description('Play a file. Space pauses, the arrows and a click seek, s steps, f fills the screen and q quits.')
    .argument('<file>', 'a path, a URL, or - for standard input')
    .option('--from <time>', 'start here')
    .option('--to <time>', 'end here')
    .option('--loop', 'play again and again')
    .option('--keep-open', 'leave the window open at the end')
    .option('--fullscreen', 'fill the screen')
    .option('--no-window', 'play only the sound')
    .option('--volume <level>', 'from 0 to 1', decimal)
    .addOption(new Option('--show <mode>', 'what the window shows').choices(['video', 'waves', 'spectrum']));
  for (const type of ['video', 'audio', 'subtitle']) {
    command
      .option(`--${type} <stream>`, `the ${type} track: an index, or a specifier such as m:language:eng`)
      .option(`--no-${type}`, `no ${type} track`);
  }
  command.option('--text-encoding <name>', 'of a list that is not Unicode; by default it is detected');
  command.option('--input-format <name>', "the input's format, where its content does not tell").action(run);
  addUntrustedOptions(command);
  addExamples(command, ['av play clip.mov', 'av play talk.mkv --from 12:30 --no-subtitle']);
}

async function run(file: string, flags: Flags): Promise<void> {
  const { window, fullscreen, loop, keepOpen, show, inputFormat, from, to, video, audio, subtitle, volume } = flags;
  const player = await (await loadPlayer()).open(sourceOf(file), {
    from,
    to,
    video,
    audio,
    subtitle,
    volume,
    window: window && { title: file, fullscreen },
    plays: loop ? Number.POSITIVE_INFINITY : 1,
    showMode: show,
    input: { format: inputFormat, textEncoding: flags.textEncoding, untrusted: untrustedOf(flags) },
  });
  const warn = (message: string) => process.stderr.write(`${printable(message)}\n`);
  for (const warning of player.warnings) warn(warning);
  player.on('warning', warn);
  player.on('end', () => {
    const isStillImage = !player.tracks.audio && player.statistics.shownFrames === 1;
    if (!keepOpen && !isStillImage) void player.close();
  });
  if (!player.closed) player.play();
  await player.wait();
}
