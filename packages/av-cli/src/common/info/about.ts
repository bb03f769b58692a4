import { linkedBuild, TOOLKIT } from '../version.js';
import { lines } from './layout.js';

export function license(): string {
  const { version, license } = linkedBuild();
  return lines([
    `${TOOLKIT} is under the MIT licence.`,
    `It runs on the libraries of FFmpeg ${version}, which state their licence as: ${license}.`,
    'Both come with no warranty. See https://ffmpeg.org/legal.html for what that licence asks of you.',
  ]);
}

export function configuration(): string {
  const switches = linkedBuild().configuration.split(/(?<!pkg-config) (?=--)/);
  return lines(['', '  configuration:', ...switches.map((each) => `    ${each}`)]);
}
