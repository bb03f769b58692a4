import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { convert } from './libraries.mjs';

const SOURCE = { device: 'lavfi', name: 'testsrc2=s=64x48:r=10:d=1.2[out0];sine=r=16000:d=1.2[out1]' };
const CUES = '1\n00:00:00,100 --> 00:00:00,500\nOne\n\n2\n00:00:00,600 --> 00:00:01,100\n<i>Two</i>\n';

/** Each file's video codec, audio codec, and other options. */
const RECIPES = {
  'h264.mp4': ['h264', 'aac'],
  'fragments.mp4': ['h264', 'aac', { formatOptions: { movflags: 'frag_keyframe+empty_moov' } }],
  'index-last.mov': ['mjpeg', 'pcm_s16le', { formatOptions: { movflags: '-faststart' } }],
  'subtitles.mkv': ['h264', 'flac', { hasCues: true }],
  'ffv1.mkv': ['ffv1', 'ac3'],
  'vp8.webm': ['vp8', 'vorbis'],
  'vp9.webm': ['vp9', 'opus'],
  'h264.ts': ['h264', 'aac'],
  'mpeg2.mpg': ['mpeg2', 'mp2'],
  'mpeg4.avi': ['mpeg4', 'mp3'],
  'h264.flv': ['h264', 'aac'],
  'wmv2.wmv': ['wmv2', 'wmav2'],
  'moving.gif': ['gif', false],
  'moving.apng': ['apng', false],
  'sound.mp3': [false, 'mp3'],
  'sound.m4a': [false, 'aac'],
  'sound.flac': [false, 'flac'],
  'sound.opus': [false, 'opus'],
  'sound.wav': [false, 'pcm_s16le'],
};

/** Writes tiny files of many formats, with the same bytes on every run. */
export async function generateMedia(folder) {
  const cues = path.join(folder, 'cues.srt');
  writeFileSync(cues, CUES);
  const media = [];
  for (const [name, [video, audio, { hasCues, formatOptions } = {}]] of Object.entries(RECIPES)) {
    const file = path.join(folder, name);
    await convert(SOURCE, file, {
      video: video && { codec: video, keyFrameInterval: 0.4, options: { threads: 1 } },
      audio: audio && { codec: audio },
      subtitles: hasCues && { source: cues },
      tags: { title: name },
      formatOptions: { fflags: '+bitexact', ...formatOptions },
    });
    media.push({ name, file, bytes: readFileSync(file), hasVideo: Boolean(video), hasAudio: Boolean(audio) });
  }
  return media;
}
