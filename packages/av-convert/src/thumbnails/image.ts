import { extname } from 'node:path';
import { Encoder, Packet } from 'av-codec';
import { type OutputDestination, openOutput } from 'av-format';
import type { VideoFrame } from 'av-util';
import { createError, expectOneOf } from 'av-util/internal';
import { chooseEncoder, planEncoder, type Quality } from '../shared/encoders.js';
import { pathOf } from '../shared/paths.js';
import type { JobResult } from '../shared/result.js';
import type { JobScope } from '../shared/scope.js';

const FORMATS = ['jpg', 'jpeg', 'png', 'webp'] as const;

export interface ImageSettings {
  /** By default a file's extension tells it. */
  format?: (typeof FORMATS)[number] | undefined;
  /** As a number: for JPEG from 2, the best, to 31; for WebP from 0 to 100, the best. The default is `high`. */
  quality?: Quality | undefined;
}

export const IMAGE_KEYS = ['format', 'quality'];

export interface Image {
  width: number;
  height: number;
  bytes: Uint8Array;
}

/** Turns frames into picture files. */
export class ImageCoder {
  readonly extension: string;
  readonly encoder: string;
  readonly #scope: JobScope;
  readonly #quality: Quality;

  /** `destination` is given where it is the one file. */
  constructor(
    scope: JobScope,
    { format, quality = 'high' }: ImageSettings,
    destination?: OutputDestination,
    fallback = 'jpg',
  ) {
    const named = extname(pathOf(destination) ?? '')
      .slice(1)
      .toLowerCase();
    this.extension = expectOneOf('format', format ?? (named || fallback), FORMATS);
    this.encoder = chooseEncoder(this.extension, 'video').name;
    this.#scope = scope;
    this.#quality = quality;
  }

  get keepsAlpha(): boolean {
    return this.encoder !== 'mjpeg';
  }

  async encode(frame: VideoFrame): Promise<Image> {
    const { options, quality } = planEncoder(
      chooseEncoder(this.encoder, 'video'),
      this.encoder === 'png' ? {} : { quality: this.#quality },
    );
    const format = this.encoder === 'mjpeg' ? 'yuvj420p' : this.encoder === 'png' ? undefined : 'bgra';
    await using encoder = new Encoder(
      this.encoder,
      { ...options, threads: 1 },
      { ...this.#scope.life, quality, format, accurate: true },
    );
    const [packet] = [...(await encoder.encode(frame)), ...(await encoder.flush())];
    if (!packet) throw createError('internal', `Encoder ${this.encoder} gave no picture`);
    this.#scope.countOutput(packet.data.length);
    return { width: frame.width, height: frame.height, bytes: Uint8Array.from(packet.data) };
  }

  /** Encodes the first of some frames into a destination of any kind. */
  async write(
    frames: AsyncIterable<VideoFrame>,
    destination: OutputDestination,
  ): Promise<Pick<JobResult, 'files' | 'bytes' | 'size'>[]> {
    for await (using frame of frames) {
      const { width, height, bytes } = await this.encode(frame);
      await using output = await openOutput(destination, { ...this.#scope.life, format: 'image2' });
      const { codec } = chooseEncoder(this.encoder, 'video');
      await output
        .addStream({ codec, width, height, timeBase: [1, 25] })
        .write(Packet.from(bytes, { pts: 0, dts: 0, isKey: true, timeBase: [1, 25] }));
      return [{ ...(await output.finish()), size: bytes.length }];
    }
    return [];
  }
}
