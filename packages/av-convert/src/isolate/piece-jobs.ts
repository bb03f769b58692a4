// The steps of a conversion on many machines, isolated by the same options as the whole.

import { joinPieces as joinHere, splitConvert as splitHere } from '../chunks/remote.js';
import { runPiece as runHere } from '../chunks/run-piece.js';
import { isolable } from './isolable.js';
import { CONVERTS, JOINS_PIECES, RUNS_PIECE } from './shapes.js';

export const splitConvert = isolable('splitConvert', splitHere, CONVERTS);
export const runPiece = isolable('runPiece', runHere, RUNS_PIECE);
export const joinPieces = isolable('joinPieces', joinHere, JOINS_PIECES);
