import { type PackageOptions, packageMedia, type RenditionSettings, type Speed } from 'av-convert';
import { type Command, Option } from 'commander';
import { addExamples, addJobOptions, runJob, sourceOf } from '../job.js';
import { addQueueOptions, isQueued, placeOf, type QueueFlags, runQueued } from '../queue.js';
import { integer, listOf } from '../values.js';

interface Flags extends QueueFlags, Pick<PackageOptions, 'hls' | 'dash' | 'segmentDuration' | 'segmentFormat'> {
  heights?: RenditionSettings[];
  videoCodec?: string;
  speed?: Speed;
  audioBitrate?: string;
  audio: boolean;
}

function rendition(text: string): RenditionSettings {
  const [height = '', bitRate] = text.split(':');
  return { height: integer(height.replace(/p$/, '')), bitRate };
}

export function define(command: Command): void {
  command
    .description('Make an HLS or DASH ladder from one decode, with aligned key frames and no upscaling.')
    .argument('<input>', 'a path, a URL, or - for standard input')
    .argument('<folder>', 'it is made if need be')
    .option('--hls', 'write master.m3u8, which is the default')
    .option('--dash', 'write manifest.mpd; with --hls, both share their segments')
    .option('--heights <list>', 'the renditions, each with an optional bit rate: 1080:5M,720,360', listOf(rendition))
    .option('--segment-duration <time>', 'in seconds (default: 4)')
    .addOption(new Option('--segment-format <name>', 'ts is for old HLS players (default: mp4)').choices(['mp4', 'ts']))
    .option('--video-codec <name>', 'such as hevc (default: h264)')
    .addOption(
      new Option('--speed <level>', 'slower looks better').choices(['fastest', 'fast', 'medium', 'slow', 'slowest']),
    )
    .option('--audio-bitrate <rate>', 'such as 96k')
    .option('--no-audio', 'leave out audio');
  addJobOptions(addQueueOptions(command)).action(async (input: string, folder: string, flags: Flags) => {
    const { hls, dash, segmentDuration, segmentFormat, heights: renditions } = flags;
    const video = { codec: flags.videoCodec, speed: flags.speed };
    const audio = flags.audio && { bitRate: flags.audioBitrate };
    const options: PackageOptions = { video, audio, hls, dash, segmentDuration, segmentFormat, renditions };
    if (isQueued(flags)) {
      await runQueued(flags, (queue, common) =>
        queue.packageMedia(placeOf(input), placeOf(folder), { ...common, ...options }),
      );
    } else await runJob(flags, (common) => packageMedia(sourceOf(input), folder, { ...common, ...options }));
  });
  addExamples(command, [
    'av package film.mkv public/film',
    'av package film.mkv public/film --hls --dash --heights 720,360',
  ]);
}
