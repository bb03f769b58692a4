import { AvError, InvalidDataError, setDefaultLogging } from 'av-util';
import { abortError, expectKeys, fromNativeError, nearestName, resolveLogging } from 'av-util/internal';
import { expect, test } from 'vitest';

test("a native error gets its class, FFmpeg's words and the caller's stack", async () => {
  async function read() {
    try {
      await new Promise((_, reject) => {
        setTimeout(reject, 0, { code: 'invalid-data', message: 'Cannot open a.mp4', log: ['moov atom not found\n'] });
      });
    } catch (thrown) {
      throw fromNativeError(thrown, { file: 'a.mp4' });
    }
  }
  async function usersFunction() {
    await read();
  }
  const error = await usersFunction().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InvalidDataError);
  expect(error).toBeInstanceOf(AvError);
  expect(error).toMatchObject({ code: 'invalid-data', file: 'a.mp4', log: ['moov atom not found'] });
  expect(error.message).toBe('Cannot open a.mp4 (moov atom not found)');
  expect(error.stack).toContain('usersFunction');
});

test('anything else that is thrown is kept as the cause', () => {
  const thrown = new RangeError('odd');
  expect(fromNativeError(thrown)).toMatchObject({ code: 'internal', message: 'odd', cause: thrown });
});

test('an abort keeps its reason, and a timed-out signal is a timeout', () => {
  expect(abortError(AbortSignal.abort('enough'))).toMatchObject({ name: 'AbortError', cause: 'enough' });
  expect(abortError(AbortSignal.abort(new DOMException('', 'TimeoutError'))).code).toBe('timeout');
});

test.each([
  ['crff', 'crf'],
  ['cfr', 'crf'],
  ['x264', 'libx264'],
  ['pixFmt', 'pix_fmt'],
  ['banana', undefined],
])('the nearest name to %s is %s', (name, nearest) => {
  expect(nearestName(name, ['cfl', 'crf', 'crf_max', 'libx264rgb', 'libx264', 'pix_fmt', 'b'])).toBe(nearest);
});

test('a misspelt key is refused', () => {
  expect(() => expectKeys('options', { widht: 1 }, ['width', 'height'])).toThrow('Did you mean "width"?');
});

test("an object's own log handler wins over the default", () => {
  const [shared, own] = [() => {}, () => {}];
  expect(resolveLogging()).toBeUndefined();
  setDefaultLogging({ onLog: shared, logLevel: 'info' });
  expect(resolveLogging()).toEqual({ onLog: shared, level: 32 });
  expect(resolveLogging({ onLog: own, logLevel: 'error' })).toEqual({ onLog: own, level: 16 });
  setDefaultLogging({});
  expect(() => resolveLogging({ logLevel: 'warn' })).toThrow('Did you mean "warning"?');
});
