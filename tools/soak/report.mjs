import { table } from '../bench/report.mjs';

const MOST_GROWTH = 1.1;

/** What must hold of a run. A level that was never measured counts as missed. */
export function checksOf({ faults, levels: [warm, end] }) {
  const none = (name, kind) => {
    const count = faults.filter((fault) => fault.kind === kind).length;
    return { name, value: count, target: 'none', isMet: count === 0 };
  };
  const level = (name, key, factor = 1) => ({
    name: `${name}, after warm-up and at the end`,
    value: end ? `${warm[key].toFixed(0)}, ${end[key].toFixed(0)}` : 'not reached',
    target: factor === 1 ? 'no more' : `at most ${factor} times`,
    isMet: end !== undefined && end[key] <= warm[key] * factor,
  });
  return [
    none('Crashes', 'crash'),
    none('Hangs', 'hang'),
    none('Wrong outcomes', 'wrong'),
    level('Threads', 'threads'),
    level('Descriptors', 'descriptors'),
    level('Resident memory (MB)', 'megabytes', MOST_GROWTH),
  ];
}

/** The run as Markdown. */
export function report({ seed, atOnce }, { phases, faults }, checks) {
  const tally = (outcomes) =>
    Object.entries(outcomes)
      .sort(([, a], [, b]) => b - a)
      .map(([outcome, count]) => `${count} ${outcome}`)
      .join(', ');
  return [
    `Seed ${seed}, ${atOnce} at a time, Node ${process.version}.`,
    table(
      ['Phase', 'Cases', 'Time (s)', 'Outcomes'],
      phases.map(({ name, count, seconds, outcomes }) => [name, count, seconds.toFixed(0), tally(outcomes)]),
    ),
    table(
      ['Measure', 'Value', 'Target', 'Result'],
      checks.map(({ name, value, target, isMet }) => [name, value, target, isMet ? 'met' : 'MISSED']),
    ),
    faults.map(({ message }) => `- ${message}`).join('\n'),
  ]
    .join('\n\n')
    .trimEnd();
}
