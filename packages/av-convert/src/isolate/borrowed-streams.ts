// The parent's streams, in the shapes that av-format takes.

import { LOCAL_FILES } from 'av-format/internal';
import type { DestinationFunctions, SourceFunctions } from './lender.js';

/** Calls arrive in order, and what made one fail also fails the next read or write. */
function unawaited(call: unknown): void {
  Promise.resolve(call).catch(() => {});
}

export function borrowedSource({ files, open, next, release }: SourceFunctions): object {
  const reader = {
    async read() {
      const value = await next();
      return { done: value === undefined, value };
    },
    cancel: release,
  };
  return {
    [LOCAL_FILES]: files,
    getReader() {
      unawaited(open());
      return reader;
    },
    async *[Symbol.asyncIterator]() {
      await open();
      try {
        for (let bytes = await next(); bytes; bytes = await next()) yield bytes;
      } finally {
        unawaited(release());
      }
    },
  };
}

/** Not a real WritableStream, which would hold an abort back until a stalled write has ended. */
export function borrowedDestination({ open, write, end, abort }: DestinationFunctions): object {
  return {
    getWriter() {
      unawaited(open());
      return { write, close: end, abort };
    },
  };
}
