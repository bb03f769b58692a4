// Turns a request into tasks. What a worker would refuse later is refused here, while the caller is still there.

import { dirname } from 'node:path';
import { type ConvertOptions, convert, type PackageOptions, packageMedia } from 'av-convert';
import { createError, splitConvert, statOf } from 'av-convert/internal';
import { type ConvertTask, FORMAT_VERSION, type PackageTask, PIECE_OPTIONS, type PieceTask } from '../jobs/format.js';
import { toPortable } from '../jobs/portable.js';
import { sideFiles, withSideFiles } from '../jobs/side-files.js';
import { isOnS3, nameOf, type Place, parentOf, toPlace, within } from '../storage/place.js';
import type { StoreFinder } from '../storage/storage.js';

export interface Request<Options> {
  source: Place;
  destination: Place;
  /** Without those that only this process can use. */
  options: Options;
  life: Pick<ConvertOptions, 'signal' | 'onLog' | 'logLevel'>;
  storeOf: StoreFinder;
}

export async function describeConvert(request: Request<ConvertOptions>): Promise<[ConvertTask, ...PieceTask[]]> {
  const { source, destination, life, storeOf } = request;
  const { workFolder, ...given } = request.options;
  const options = toPortable(await withSideFiles(given, (file) => toPlace('subtitle file', file)));
  const { source: media, stamp } = await (await storeOf(source)).open(source);
  const inputs = [source, ...sideFiles(options)];
  await (await storeOf(destination)).expectWritable(destination, inputs, options.overwrite === true);
  const folder = parentOf(destination);
  if (!isOnS3(folder) && !(await statOf(folder))?.isDirectory()) {
    throw createError('not-found', `Cannot write '${destination}': its folder does not exist`, { file: destination });
  }

  const workParent = workFolder === undefined ? folder : toPlace('work folder', workFolder);
  const common = { version: FORMAT_VERSION, source, workParent } as const;
  const whole: ConvertTask = { ...common, kind: 'convert', destination, options };
  const openSideFile = async (file: Place) => (await (await storeOf(file)).open(file)).source;
  const local = { ...(await withSideFiles(options, openSideFile)), untrusted: given.untrusted, ...life };
  // Only its name matters, which tells the format.
  const named = isOnS3(destination) ? nameOf(destination) : destination;
  if (options.chunks === undefined) {
    await convert(media, named, { ...local, explain: true });
    return [whole];
  }
  const split = await splitConvert(media, named, { ...local, chunks: options.chunks, overwrite: true });
  const shared = Object.fromEntries(Object.entries(options).filter(([key]) => PIECE_OPTIONS.includes(key)));
  const pieces = split.pieces.map((piece): PieceTask => ({ ...common, kind: 'piece', piece, stamp, options: shared }));
  return [{ ...whole, split, stamp }, ...pieces];
}

export async function describePackage(request: Request<PackageOptions>): Promise<PackageTask> {
  const { source, destination, life, storeOf } = request;
  const options = toPortable(request.options);
  const { source: media } = await (await storeOf(source)).open(source);
  const { manifests } = await packageMedia(media, { onFile() {} }, { ...request.options, ...life, explain: true });
  const store = await storeOf(destination);
  for (const name of manifests)
    await store.expectWritable(within(destination, name), [source], options.overwrite === true);
  const workParent = await nearestFolder(destination);
  return { version: FORMAT_VERSION, kind: 'package', source, destination, workParent, options };
}

/** Working there leaves no new, empty folder behind if the job fails. */
async function nearestFolder(place: Place): Promise<Place> {
  if (isOnS3(place)) return place;
  const found = await statOf(place);
  if (found && !found.isDirectory())
    throw createError('invalid-argument', `'${place}' is not a folder`, { file: place });
  return found || dirname(place) === place ? place : await nearestFolder(dirname(place));
}
