// What `av cut` and `av join` share.

import type { EditEncoding, EditOptions } from 'av-convert';
import { type Command, Option } from 'commander';
import { addJobOptions, type JobFlags } from './job.js';
import { numberOrWord } from './values.js';

export interface EditFlags extends JobFlags, Pick<EditEncoding, 'quality' | 'speed'> {
  format?: string;
  copy?: boolean;
  encode?: boolean;
  videoCodec?: string;
  audioCodec?: string;
  audioBitRate?: string;
}

export function addEditOptions(command: Command): Command {
  command
    .option('--format <name>', "by default it is told from the output's name")
    .option('--copy', 'fail, and say why, rather than encode a whole stream')
    .addOption(new Option('--encode', 'encode all video and audio').conflicts('copy'))
    .option('--video-codec <name>', "one other than the input's encodes all the video")
    .option('--quality <level>', "of encoded video: lowest to highest, or the encoder's own number", numberOrWord)
    .option('--speed <level>', 'of the video encoder: fastest, fast, medium, slow or slowest')
    .option('--audio-codec <name>', 'encode the audio with this')
    .option('--audio-bit-rate <rate>', 'encode the audio at this rate, such as 192k');
  return addJobOptions(command);
}

export function editOptions(flags: EditFlags): EditOptions {
  const { format, copy, encode, videoCodec, quality, speed, audioCodec, audioBitRate } = flags;
  return {
    format,
    copy: encode ? false : copy,
    video: { codec: videoCodec, quality, speed },
    audio: { codec: audioCodec, bitRate: audioBitRate },
  };
}
