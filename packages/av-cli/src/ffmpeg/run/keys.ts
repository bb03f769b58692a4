// How the user or a parent process ends a running command: keys on standard input, and signals.

import { fstatSync } from 'node:fs';
import { constants } from 'node:os';
import type { Context } from '../plan/context.js';
import { isStandardInput } from '../plan/open-input.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGQUIT', 'SIGXCPU'] as const;
/** The user has asked often enough, and does not want to wait for the file to be finished. */
const SIGNALS_TO_FORCE = 4;
const FORCED_EXIT_CODE = 123;
const CONTROL_C = '\x03';

export function isInteractive({ command, globals, inputs }: Context): boolean {
  return command.io.isProcess && globals.flag('stdin', true) && !inputs.some(({ url }) => isStandardInput(url));
}

/** Calls `stop` on `q` or a signal, with the signal's number, until the returned function is called. */
export function listenForStop(context: Context, stop: (signal?: number) => void): () => void {
  const { io, log } = context.command;
  if (!io.isProcess) return () => {};
  let signals = 0;
  const onSignal = (name: NodeJS.Signals): void => {
    if (++signals < SIGNALS_TO_FORCE) stop(constants.signals[name]);
    else process.exit(FORCED_EXIT_CODE);
  };
  const onKeys = (bytes: Buffer): void => {
    // Longer text is not meant for us: a shell loop may be reading its list from the same pipe.
    const key = bytes.toString().trim();
    if (key === CONTROL_C) onSignal('SIGINT');
    else if (/^q+$/.test(key)) stop();
    else if (key === '?') log.info('\nq  finish the outputs and quit\n?  show this help');
  };
  const names = STOP_SIGNALS.filter((name) => name in constants.signals);
  for (const name of names) process.on(name, onSignal);
  const keyboard = isInteractive(context) ? openKeyboard() : undefined;
  keyboard?.on('data', onKeys).on('error', () => {});
  return () => {
    for (const name of names) process.off(name, onSignal);
    if (keyboard?.isTTY) keyboard.setRawMode(false);
    keyboard?.off('data', onKeys).pause();
  };
}

function openKeyboard(): NodeJS.ReadStream | undefined {
  try {
    const kind = fstatSync(0);
    if (kind.isFIFO() || kind.isSocket()) return process.stdin;
    return kind.isCharacterDevice() && process.stdin.isTTY ? process.stdin.setRawMode(true) : undefined;
  } catch {
    return undefined;
  }
}
