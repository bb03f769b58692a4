import { describe, expect, test } from 'vitest';
import { Log } from '../../src/common/log.js';
import { DEFAULT_LOG_SETTINGS, parseLogSettings } from '../../src/common/log-settings.js';

function printed(use, { loglevel = 'info', isTerminal = false, env = {} } = {}) {
  let text = '';
  const log = new Log({ env, stderr: { isTerminal, write: (data) => (text += data) } });
  log.settings = parseLogSettings(loglevel, log.settings);
  use(log);
  log.close();
  return text;
}

describe('-loglevel', () => {
  test.each([
    ['error', { level: 16, foldsRepeats: true, showsLevel: false }],
    ['-8', { level: -8, foldsRepeats: true, showsLevel: false }],
    ['+level', { level: 32, foldsRepeats: true, showsLevel: true }],
    ['level+40', { level: 40, foldsRepeats: false, showsLevel: true }],
    ['repeat+level+debug', { level: 48, foldsRepeats: false, showsLevel: true }],
    ['level-repeat+warning', { level: 24, foldsRepeats: true, showsLevel: true }],
  ])('%s', (value, settings) => {
    expect(parseLogSettings(value, DEFAULT_LOG_SETTINGS)).toEqual(settings);
  });

  test('a wrong name gets a suggestion', () => {
    expect(() => parseLogSettings('warn', DEFAULT_LOG_SETTINGS)).toThrow('Did you mean "warning"?');
  });
});

test('filters by level, and labels each line', () => {
  const use = (log) => {
    log.info('hidden');
    log.warning('one\ntwo');
    log.listener().deliver(JSON.stringify([{ level: 16, source: 'h264', prefix: '[h264 @ 0x1] ', text: 'bad' }]));
  };
  expect(printed(use, { loglevel: 'level+warning' })).toBe('[warning] one\n[warning] two\n[h264 @ 0x1] [error] bad\n');
});

test('folds repeated lines unless asked not to', () => {
  const use = (log) => log.info('a\na\na\nb\nb');
  expect(printed(use)).toBe('a\n    Last message repeated 2 times\nb\n    Last message repeated 1 times\n');
  expect(printed(use, { loglevel: 'repeat' })).toBe('a\na\na\nb\nb\n');
});

test('makes control characters harmless', () => {
  expect(printed((log) => log.info('\x1b]0;x\x07\x9b\té'))).toBe('?]0;x??\té\n');
});

test('colours only a terminal that allows it', () => {
  const use = (log) => log.error('bad');
  const env = { TERM: 'xterm' };
  expect(printed(use, { isTerminal: true, env })).toBe('\x1b[31mbad\x1b[0m\n');
  expect(printed(use, { env })).toBe('bad\n');
  expect(printed(use, { isTerminal: true, env: { ...env, NO_COLOR: '1' } })).toBe('bad\n');
  expect(printed(use, { isTerminal: true, env: { ...env, AV_LOG_FORCE_NOCOLOR: '1' } })).toBe('bad\n');
});

test('a status line is overwritten', () => {
  const use = (log) => {
    log.status('frame=1');
    log.info('x');
    log.status('frame=2', { isLast: true });
  };
  expect(printed(use)).toBe('frame=1    \rx\nframe=2    \n');
  expect(printed(use, { isTerminal: true })).toBe('frame=1    \r\x1b[Kx\nframe=2    \n');
  expect(printed(use, { loglevel: 'error' })).toBe('');
  expect(printed((log) => log.status('s', { isForced: true }), { loglevel: 'quiet' })).toBe('s    \r');
});
