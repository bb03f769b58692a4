import type { Readable, Writable } from 'node:stream';
import {
  AvError,
  type AvErrorCode,
  type AvErrorDetails,
  abortable,
  abortError,
  expectKeys,
  expectSignal,
  expectString,
  invalidArgument,
} from 'av-convert/internal';
import type { Tool } from './command.js';
import { MemoryOutput, StreamOutput } from './outputs.js';
import { runCommand } from './run.js';

export interface CommandOptions {
  /** Aborting it ends the command, which rejects with an `AbortError`. */
  signal?: AbortSignal | undefined;
  /** What the command reads as `-` or `pipe:0`. */
  stdin?: Readable | AsyncIterable<Uint8Array> | Uint8Array | undefined;
  /** Takes what the command prints, with back-pressure, in place of the result's `stdout`. It is not ended. */
  stdout?: Writable | undefined;
  /** Takes the log as it is written. It is not ended. */
  stderr?: Writable | undefined;
  /** The variables that the command itself reads, such as FFREPORT. The default is `process.env`. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
}

export interface CommandResult {
  /** What the command would exit with: 0 in a result, anything else in a `CommandError`. */
  readonly exitCode: number;
  /** What the command printed, as UTF-8. Empty if the options gave a `stdout`. */
  readonly stdout: string;
  /** The same as bytes, for media written to `pipe:1`. */
  readonly stdoutBytes: Buffer;
  /** The log, or the last megabytes of a very long one. Empty if the options gave a `stderr`. */
  readonly stderr: string;
}

/** A command failed. `code` and `message` name the cause, and `log` holds the errors that were logged before it. */
export class CommandError extends AvError {
  override name = 'CommandError';
  readonly exitCode: number;
  readonly #result: CommandResult;

  constructor(code: AvErrorCode, message: string, result: CommandResult, details?: AvErrorDetails) {
    super(code, message, details);
    this.exitCode = result.exitCode;
    this.#result = result;
  }

  /** What the command had printed. */
  get stdout(): string {
    return this.#result.stdout;
  }

  /** The whole log. */
  get stderr(): string {
    return this.#result.stderr;
  }
}

const KEYS = ['signal', 'stdin', 'stdout', 'stderr', 'env'];
const KEPT_LOG_BYTES = 8 << 20;

/** Runs a tool inside this process. `ownKeys` are the further options that the caller has dealt with. */
export async function runInProcess(
  tool: Tool,
  args: readonly string[],
  options: CommandOptions = {},
  ownKeys: readonly string[] = [],
): Promise<CommandResult> {
  if (!Array.isArray(args)) throw invalidArgument('args', 'an array of strings', args);
  const words = Array.from(args, (word, index) => expectString(`args[${index}]`, word));
  const { signal, stdin, env = process.env } = checked(options, ownKeys);
  const [printed, logged] = [new MemoryOutput(), new MemoryOutput(KEPT_LOG_BYTES)];
  const stdout = options.stdout && new StreamOutput(options.stdout, 'stdout');
  const stderr = options.stderr && new StreamOutput(options.stderr, 'stderr');
  const io = { stdout: stdout ?? printed, stderr: stderr ?? logged, stdin, signal, env, isProcess: false };
  // A reader that has stalled must not hold up an abort.
  const flush = () => abortable(io.stdout.flush(), signal);
  const write = (data: string | Uint8Array) => io.stdout.write(data);
  const { exitCode, error, errors } = await runCommand(tool, words, {
    ...io,
    stdout: { isTerminal: io.stdout.isTerminal, write, flush },
  });
  await abortable(io.stderr.flush(), signal).catch(() => {});
  stdout?.release();
  stderr?.release();
  if (exitCode !== 0 && signal?.aborted) throw abortError(signal);
  const result = toResult(exitCode, printed.bytes(), logged.bytes().toString());
  if (exitCode === 0) return result;
  const message = error?.message ?? errors.at(-1) ?? `${tool.name} ended with code ${exitCode}`;
  const details = { file: error?.file, stream: error?.stream, cause: error, log: errors };
  throw new CommandError(error?.code ?? 'invalid-data', message, result, details);
}

function checked(options: CommandOptions, ownKeys: readonly string[]): CommandOptions {
  const { signal, stdin } = expectKeys('options', options, [...KEYS, ...ownKeys]);
  expectSignal(signal);
  if (stdin !== undefined && !(stdin instanceof Uint8Array) && !(Symbol.asyncIterator in Object(stdin))) {
    throw invalidArgument('stdin', 'bytes or a readable stream', stdin);
  }
  for (const name of ['stdout', 'stderr'] as const) {
    const stream = options[name];
    if (stream !== undefined && (typeof stream?.write !== 'function' || typeof stream.on !== 'function')) {
      throw invalidArgument(name, 'a writable Node stream', stream);
    }
  }
  return options;
}

function toResult(exitCode: number, stdoutBytes: Buffer, stderr: string): CommandResult {
  let text: string | undefined;
  return {
    exitCode,
    // Media is never decoded as text, and may be longer than a string can be.
    get stdout() {
      text ??= stdoutBytes.toString();
      return text;
    },
    stdoutBytes,
    stderr,
  };
}
