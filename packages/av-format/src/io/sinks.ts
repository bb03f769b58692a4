import { finished, type Writable } from 'node:stream';
import { invalidArgument } from 'av-util/internal';

/** Takes bytes once, in order. */
export interface Sink {
  /** Resolves when the sink is ready for more. */
  write(bytes: Uint8Array): Promise<void>;
  /** Resolves when all is flushed. */
  end(): Promise<void>;
  /** Fails the sink, so that its reader cannot take a part for the whole. */
  abort(reason: Error): void;
}

/** Wraps a Node stream or a web stream. Returns nothing for a value of another kind. */
export function sinkOf(destination: unknown): Sink | undefined {
  const candidate = Object(destination);
  if (typeof candidate.getWriter === 'function') return toWebStream(candidate);
  const isWritable = ['write', 'end', 'on'].every((method) => typeof candidate[method] === 'function');
  return isWritable ? toNodeStream(candidate) : undefined;
}

function toWebStream(stream: WritableStream<Uint8Array>): Sink {
  if (stream.locked) throw invalidArgument('destination', 'a stream that nothing else is writing to', stream);
  const writer = stream.getWriter();
  return {
    write: (bytes) => writer.write(bytes),
    end: () => writer.close(),
    abort: (reason) => void writer.abort(reason).catch(() => {}),
  };
}

function toNodeStream(stream: Writable): Sink {
  const isStandard = stream === process.stdout || stream === process.stderr;
  let ending: { error: unknown } | undefined;
  let wake = () => {};
  let hasWritten = false;
  // Its error listener stays on, so that a late error cannot end the process.
  finished(stream, { readable: false }, (error) => {
    ending = { error };
    wake();
  });
  const until = (start: (done: (error?: Error | null) => void) => void) =>
    new Promise<void>((resolve, reject) => {
      const settle = (error: unknown) => (error ? reject(error) : resolve());
      wake = () => settle(ending?.error);
      if (ending) reject(ending.error ?? new Error('The stream has ended already'));
      else start(settle);
    });
  return {
    write: (bytes) =>
      until((done) => {
        hasWritten = true;
        if (stream.write(bytes, done)) done();
      }),
    end: () => until((done) => (isStandard ? stream.write('', done) : stream.end())),
    abort(reason) {
      // An HTTP response that has not begun can still carry an error status.
      const canStillAnswer = !hasWritten && 'headersSent' in stream && !stream.headersSent;
      if (!isStandard && !canStillAnswer) stream.destroy(reason);
    },
  };
}
