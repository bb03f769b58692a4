import { createReadStream } from 'node:fs';
import { mkdtemp, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  paginateListObjectsV2,
  S3Client,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { AvError, type AvErrorCode, abortError, createError, onAbort, onFile } from 'av-convert/internal';
import { BlockCache } from './block-cache.js';
import { type Place, splitS3 } from './place.js';
import type { S3Settings } from './storage.js';
import type { Store, StoredFile } from './store.js';

const PART_BYTES = 8 << 20;
const MOST_PARTS = 10_000;
const DELETES_AT_ONCE = 16;
const CODES: Record<number, AvErrorCode> = { 401: 'permission-denied', 403: 'permission-denied', 404: 'not-found' };

/** Players and browsers go by these, where a bucket is served as it is. */
const CONTENT_TYPES: Record<string, string> = {
  '.m3u8': 'application/vnd.apple.mpegurl',
  '.m4a': 'audio/mp4',
  '.m4s': 'video/iso.segment',
  '.mp3': 'audio/mpeg',
  '.mp4': 'video/mp4',
  '.mpd': 'application/dash+xml',
  '.ts': 'video/mp2t',
  '.webm': 'video/webm',
};

export function createClient({ endpoint, region, credentials, forcePathStyle }: S3Settings): S3Client {
  const { AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL, AWS_REGION, AWS_DEFAULT_REGION } = process.env;
  const isElsewhere = Boolean(endpoint ?? AWS_ENDPOINT_URL_S3 ?? AWS_ENDPOINT_URL);
  return new S3Client({
    endpoint,
    credentials,
    region: region ?? AWS_REGION ?? AWS_DEFAULT_REGION ?? (isElsewhere ? 'us-east-1' : undefined),
    forcePathStyle: forcePathStyle ?? isElsewhere,
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
    // Many other servers do not know Amazon's newer checksums.
    ...(isElsewhere && { requestChecksumCalculation: 'WHEN_REQUIRED', responseChecksumValidation: 'WHEN_REQUIRED' }),
  });
}

/** S3 as one task sees it: reads are ranged, and writes go in parts. */
export class S3Store implements Store {
  readonly #client: S3Client;
  readonly #signal: AbortSignal | undefined;
  readonly #cache = new BlockCache();

  constructor(client: S3Client, signal: AbortSignal | undefined) {
    this.#client = client;
    this.#signal = signal;
  }

  async open(file: Place): Promise<StoredFile> {
    const { ContentLength: size = 0, ETag } = await this.#head(file);
    const fetch = (start: number, end: number) =>
      this.#attempt('read', file, async (options) => {
        const request = { ...splitS3(file), Range: `bytes=${start}-${end - 1}`, IfMatch: ETag };
        const bytes = await (
          await this.#client.send(new GetObjectCommand(request), options)
        ).Body?.transformToByteArray();
        if (bytes?.length !== end - start) throw new Error('the server did not send the range that was asked for');
        return bytes;
      });
    const ranges = { name: file, size, fetch };
    const read = (position: number, length: number) => this.#cache.read(ranges, position, length);
    return { source: { size, read }, stamp: `${size}:${ETag}` };
  }

  async expectWritable(file: Place, inputs: readonly Place[], overwrite: boolean): Promise<void> {
    if (inputs.includes(file)) {
      throw createError('invalid-argument', `The output '${file}' is the same file as the input`, { file });
    }
    if (overwrite) return;
    try {
      await this.#head(file);
    } catch (thrown) {
      if (Object(thrown).code === 'not-found') return;
      throw thrown;
    }
    throw createError('already-exists', `'${file}' exists already. To replace it, set overwrite`, { file });
  }

  makeScratch(): Promise<string> {
    return onFile('make a folder in', tmpdir(), mkdtemp(join(tmpdir(), 'av-toolkit-')));
  }

  put(local: string, file: Place): Promise<void> {
    return this.#attempt('write', file, async () => {
      const partSize = Math.max(PART_BYTES, Math.ceil((await stat(local)).size / MOST_PARTS));
      const Body = createReadStream(local);
      const params = { ...splitS3(file), Body, ContentType: CONTENT_TYPES[extname(file).toLowerCase()] };
      const upload = new Upload({ client: this.#client, params, partSize });
      const forget = onAbort(this.#signal, () => void upload.abort());
      try {
        await upload.done();
      } finally {
        forget();
        Body.destroy();
      }
    });
  }

  removeFolder(folder: Place): Promise<void> {
    const { Bucket, Key } = splitS3(folder);
    const client = this.#client;
    return this.#attempt('remove', folder, async () => {
      const keys: (string | undefined)[] = [];
      for await (const { Contents = [] } of paginateListObjectsV2({ client }, { Bucket, Prefix: `${Key}/` })) {
        keys.push(...Contents.map((object) => object.Key));
      }
      // Deleting many in one request needs a checksum that not every server takes.
      while (keys.length > 0) {
        const batch = keys.splice(0, DELETES_AT_ONCE);
        await Promise.all(batch.map((key) => client.send(new DeleteObjectCommand({ Bucket, Key: key }))));
      }
    });
  }

  #head(file: Place) {
    if (!splitS3(file).Key) throw createError('invalid-argument', `'${file}' is a bucket, not a file`, { file });
    return this.#attempt('read', file, (options) => this.#client.send(new HeadObjectCommand(splitS3(file)), options));
  }

  /** The SDK's errors hold the signed request, so only their message is kept. */
  async #attempt<T>(
    doing: string,
    file: Place,
    work: (options: { abortSignal?: AbortSignal }) => Promise<T>,
  ): Promise<T> {
    try {
      this.#signal?.throwIfAborted();
      return await work({ abortSignal: this.#signal });
    } catch (thrown) {
      if (this.#signal?.aborted) throw abortError(this.#signal);
      if (thrown instanceof AvError) throw thrown;
      const { $metadata, name, message, code } = Object(thrown);
      const status: number = $metadata?.httpStatusCode ?? 0;
      const known = name === 'CredentialsProviderError' ? 'permission-denied' : CODES[status];
      // The answer to a HEAD request has no text.
      const bare = { 403: 'access is denied', 404: 'there is no such bucket or key', 412: 'it has changed' }[status];
      throw createError(known ?? 'io', `Cannot ${doing} '${file}': ${bare ?? (message || code || name)}`, { file });
    }
  }
}
