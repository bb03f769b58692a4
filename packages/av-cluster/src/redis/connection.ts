import { AvError, createError, onAbort } from 'av-convert/internal';
import { Redis } from 'ioredis';
import { type Address, parseAddress, type RedisSettings } from './address.js';

const CONNECT_TIMEOUT_MS = 8000;
const LONGEST_RETRY_DELAY_MS = 2000;
/** How long a submitter waits for a Redis that it has lost. */
const OUTAGE_LIMIT_MS = 60_000;

/** A connection that fails at once if Redis is not there, and that outlasts a restart once it has been made. */
export class Connection {
  readonly redis: Redis;
  readonly address: Address;
  #hasConnected = false;
  #ended = new AbortController();
  #outage: NodeJS.Timeout | undefined;
  #isClosed = false;

  private constructor(address: Address) {
    this.address = address;
    this.redis = new Redis({
      ...address.options,
      lazyConnect: true,
      connectTimeout: CONNECT_TIMEOUT_MS,
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => (this.#hasConnected ? Math.min(attempt * 100, LONGEST_RETRY_DELAY_MS) : null),
    });
    // Each failed attempt to reconnect is an error event.
    this.redis.on('error', () => {});
  }

  static async open(url: string | URL, settings: RedisSettings): Promise<Connection> {
    const connection = new Connection(parseAddress(url, settings));
    await connection.#connect();
    return connection;
  }

  get isOnline(): boolean {
    return this.redis.status === 'ready';
  }

  /** Settles as `request` does, but rejects once Redis has been away for too long or the connection is closed. */
  ask<T>(request: Promise<T>): Promise<T> {
    const { signal } = this.#ended;
    return new Promise((resolve, reject) => {
      const giveUp = () => reject(signal.reason);
      request.then(resolve, (thrown) => reject(this.explain(thrown))).finally(onAbort(signal, giveUp));
      if (signal.aborted) giveUp();
    });
  }

  /** The client's errors carry the command that failed, password included, so they are never passed on as a cause. */
  explain(thrown: unknown): AvError {
    if (thrown instanceof AvError) return thrown;
    const { label, options } = this.address;
    const { message, code } = Object(thrown);
    const text = String(message || code || thrown).trim();
    const why = options.password ? text.replaceAll(options.password, '***') : text;
    if (/^(NOAUTH|WRONGPASS)/.test(text)) {
      const problem = options.password ? 'refused the user name or password' : 'needs a password';
      return createError('permission-denied', `Redis at ${label} ${problem}`);
    }
    return createError(
      'io',
      this.#hasConnected ? `Redis at ${label}: ${why}` : `Cannot reach Redis at ${label}: ${why}`,
    );
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#outage);
    this.#ended.abort(createError('closed', 'The queue is closed'));
    if (this.redis.status !== 'end') this.redis.disconnect();
  }

  async #connect(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        const hint = this.address.options.tls ? '' : '; if it uses TLS, the URL starts with rediss://';
        timer = setTimeout(reject, CONNECT_TIMEOUT_MS, `it did not answer in ${CONNECT_TIMEOUT_MS / 1000} s`);
        this.redis.once('error', (error: NodeJS.ErrnoException) =>
          reject(error.code === 'ECONNRESET' ? `it closed the connection${hint}` : error),
        );
        this.redis.connect().then(resolve, () => reject(`it closed the connection${hint}`));
      });
    } catch (thrown) {
      this.close();
      throw this.explain(thrown);
    } finally {
      clearTimeout(timer);
    }
    this.#hasConnected = true;
    this.#watchOutages();
  }

  #watchOutages(): void {
    const message = `Redis at ${this.address.label} has been away for ${OUTAGE_LIMIT_MS / 1000} s`;
    this.redis.on('close', () => {
      if (this.#isClosed) return;
      this.#outage ??= setTimeout(() => this.#ended.abort(createError('timeout', message)), OUTAGE_LIMIT_MS);
    });
    this.redis.on('ready', () => {
      clearTimeout(this.#outage);
      this.#outage = undefined;
      if (this.#ended.signal.aborted && !this.#isClosed) this.#ended = new AbortController();
    });
  }
}
