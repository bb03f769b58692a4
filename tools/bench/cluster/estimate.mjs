import { table } from '../report.mjs';

const HOUR = 3600;
const CHUNKS = 1000;

const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en');

/** The costs of one worker on a clip of `seconds`, and what they would come to for an hour of it on many. */
export function estimate({ split, video, audio, join, queue }, seconds) {
  const [S, V, A, J] = [split, video, audio, join].map((cost) => (cost * HOUR) / seconds);
  const timeOf = (workers) => S + Math.max(A, (V + A + CHUNKS * queue) / workers) + J;
  const costs = [
    ['S, split and submit', split, S],
    ['V, all video chunks', video, V],
    ['A, the audio track', audio, A],
    ['J, join and publish', join, J],
    ['Q, the queue, for each chunk', queue, queue],
  ];
  return [
    table(
      ['Cost', `Measured on ${seconds} s (s)`, 'For an hour (s)'],
      costs.map(([name, ...values]) => [name, ...values.map(figure)]),
    ),
    `An estimate for an hour of this video in ${figure(CHUNKS)} chunks:`,
    table(
      ['Workers', 'Time (s)', 'Times as fast as one'],
      [1, 10, 100, 1000].map((workers) => [workers, timeOf(workers), timeOf(1) / timeOf(workers)].map(figure)),
    ),
  ].join('\n\n');
}
