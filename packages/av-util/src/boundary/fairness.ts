import { setImmediate } from 'node:timers';

/** In milliseconds. */
const LONGEST_RUN = 4;

let turn: Promise<void> | undefined;
let lastTurn = 0;

/**
 * A promise for the event loop's next turn, if that is due. Node hands over results that arrive while it is handing
 * over others without running timers or I/O in between, so a pipeline that always has the next one ready would
 * starve them.
 */
export function dueTurn(): Promise<void> | undefined {
  if (turn === undefined && performance.now() - lastTurn > LONGEST_RUN) {
    turn = new Promise((resolve) => {
      setImmediate(() => {
        [turn, lastTurn] = [undefined, performance.now()];
        resolve();
      });
    });
  }
  return turn;
}
