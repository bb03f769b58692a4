// The public functions: each runs here, or in a child process if its options say so.

import { convert as convertHere } from '../convert/convert.js';
import { cut as cutHere } from '../cut/cut.js';
import type { Job } from '../job/job.js';
import { join as joinHere } from '../join/join.js';
import { packageMedia as packageHere } from '../package/package.js';
import { runPlan as runPlanHere } from '../plan/run-plan.js';
import { probe as probeHere } from '../probe/probe.js';
import { readTags as readTagsHere } from '../tags/read-tags.js';
import { writeTags as writeTagsHere } from '../tags/write-tags.js';
import { contactSheet as contactSheetHere, spriteSheet as spriteSheetHere } from '../thumbnails/sheets.js';
import { thumbnail as thumbnailHere, thumbnails as thumbnailsHere } from '../thumbnails/thumbnails.js';
import { waveform as waveformHere } from '../thumbnails/waveform.js';
import { isolable } from './isolable.js';
import { CONVERTS, JOINS, READS, RUNS_PLAN, WRITES } from './shapes.js';

const asPromise = async (job: Job<unknown>) => await job;

export const probe = isolable('probe', probeHere, READS, asPromise);
export const readTags = isolable('readTags', readTagsHere, READS, asPromise);
export const writeTags = isolable('writeTags', writeTagsHere, READS);
export const convert = isolable('convert', convertHere, CONVERTS);
export const cut = isolable('cut', cutHere, WRITES);
export const join = isolable('join', joinHere, JOINS);
export const thumbnail = isolable('thumbnail', thumbnailHere, WRITES);
export const thumbnails = isolable('thumbnails', thumbnailsHere, WRITES);
export const contactSheet = isolable('contactSheet', contactSheetHere, WRITES);
export const spriteSheet = isolable('spriteSheet', spriteSheetHere, WRITES);
export const waveform = isolable('waveform', waveformHere, WRITES);
export const packageMedia = isolable('packageMedia', packageHere, WRITES);
export const runPlan = isolable('runPlan', runPlanHere, RUNS_PLAN);
