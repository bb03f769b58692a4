import type { S3Client } from '@aws-sdk/client-s3';
import { expectKeys } from 'av-convert/internal';
import { folderStore } from './folder-store.js';
import { isOnS3, type Place } from './place.js';
import type { Store } from './store.js';

/** What is left out comes from where the AWS SDK looks for it, such as `AWS_ENDPOINT_URL` and `AWS_ACCESS_KEY_ID`. */
export interface S3Settings {
  /** For a server other than Amazon's. */
  endpoint?: string | undefined;
  region?: string | undefined;
  credentials?: { accessKeyId: string; secretAccessKey: string; sessionToken?: string } | undefined;
  /** Names the bucket in the path, not in the host. It is the default where an endpoint is given. */
  forcePathStyle?: boolean | undefined;
}

export type StoreFinder = (place: Place) => Promise<Store>;

/** The stores of a submitter or a worker. The AWS SDK is loaded only once something lies on S3. */
export class Storage {
  readonly #settings: S3Settings;
  #client: S3Client | undefined;

  constructor(settings: S3Settings = {}) {
    this.#settings = expectKeys('s3', settings, ['endpoint', 'region', 'credentials', 'forcePathStyle']);
  }

  /** Stores for one task, whose requests end with `signal`. */
  forTask(signal?: AbortSignal): StoreFinder {
    let s3: Store | undefined;
    return async (place) => {
      if (!isOnS3(place)) return folderStore;
      const { createClient, S3Store } = await import('./s3-store.js');
      this.#client ??= createClient(this.#settings);
      s3 ??= new S3Store(this.#client, signal);
      return s3;
    };
  }

  close(): void {
    this.#client?.destroy();
  }
}
