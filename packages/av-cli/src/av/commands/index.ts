import type { Command } from 'commander';

export interface SubCommand {
  readonly summary: string;
  /** Its module, whose `define` adds the arguments, options, examples and action. FFmpeg's tools have none. */
  readonly load?: () => Promise<{ define(command: Command): void }>;
}

/** In the order of `av --help`. Only the one that is run is loaded. */
export const SUB_COMMANDS: Readonly<Record<string, SubCommand>> = {
  probe: { summary: 'describe a file', load: () => import('./probe.js') },
  convert: { summary: 'change the format, codecs or size', load: () => import('./convert.js') },
  cut: { summary: 'keep a range, exact to the frame', load: () => import('./cut.js') },
  join: { summary: 'put files end to end', load: () => import('./join.js') },
  tag: { summary: 'show or change tags, cover art and chapters', load: () => import('./tag.js') },
  thumbs: { summary: 'take pictures from a video', load: () => import('./thumbs.js') },
  package: { summary: 'make an HLS or DASH ladder', load: () => import('./package.js') },
  play: { summary: 'play a file in a window', load: () => import('./play.js') },
  worker: { summary: 'do the jobs in a queue', load: () => import('./worker.js') },
  attach: { summary: 'follow a queued job', load: () => import('./attach.js') },
  cancel: { summary: 'end a queued job', load: () => import('./cancel.js') },
  ffmpeg: { summary: "run a command line of ffmpeg's" },
  ffprobe: { summary: "run a command line of ffprobe's" },
  ffplay: { summary: "run a command line of ffplay's" },
  completion: { summary: "print a shell's completion script", load: () => import('./completion.js') },
};
