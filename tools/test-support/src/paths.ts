import { existsSync, mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = path.resolve(fileURLToPath(import.meta.url), '../../../..');

const media = path.join(root, '../shared/media');

/** The folder of real-world files beside the checkout, if there is one. */
export const mediaFolder = existsSync(media) ? media : undefined;

/** The paths of the audio and video files in `mediaFolder`; none where it is missing. */
export function mediaFiles(): string[] {
  const names = mediaFolder ? readdirSync(mediaFolder) : [];
  return names
    .filter((name) => !/\.(md|txt|srt|ass|ssa|vtt|sub|smi)$/.test(name))
    .map((name) => path.join(media, name));
}

/** The script of one of av-cli's commands. It loads dist/. */
export function commandPath(name: 'av' | `av-${string}`): string {
  return path.join(root, 'packages/av-cli/bin', `${name}.js`);
}

/** A new, empty folder that is removed when the running test ends. Call it inside a test or `beforeEach`. */
export function tempFolder(): string {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'av-test-')));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}
