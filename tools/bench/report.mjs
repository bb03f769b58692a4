export function isMet({ value, atMost = Infinity, atLeast = -Infinity }) {
  return value <= atMost && value >= atLeast;
}

export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const seconds = (value) => (Number.isNaN(value) ? '' : value < 1 ? value.toPrecision(3) : value.toFixed(2));

/** One row's results as Markdown. */
export function report(title, results, targets) {
  const figures = Object.entries(results).map(([name, { wall, fastest, slowest, cpu, megabytes }]) => [
    name,
    seconds(wall),
    `${seconds(fastest)} to ${seconds(slowest)}`,
    seconds(cpu),
    megabytes.toFixed(0),
  ]);
  const verdicts = targets.map((target) => [
    target.name,
    Number(target.value.toPrecision(3)),
    target.atMost === undefined ? `at least ${target.atLeast}` : `at most ${target.atMost}`,
    isMet(target) ? 'met' : 'MISSED',
  ]);
  return [
    `## ${title}`,
    table(['Contender', 'Median wall (s)', 'Range (s)', 'Median CPU (s)', 'Peak memory (MB)'], figures),
    table(['Measure', 'Value', 'Target', 'Result'], verdicts),
  ].join('\n\n');
}
