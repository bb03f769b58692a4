// Runs the benchmark's rows and prints Markdown. Usage: main.mjs [--seconds 60] [--runs 5] [--chart FILE.svg] [--as-built] [ROW...]
// A row is a file in rows/ whose default export has:
//   title
//   commands({ clip, seconds })  each contender's command; they run in a scratch folder
//   verify({ folder })           throws unless all did the same work
//   targets(results)             [{ name, value, atMost | atLeast }]
// and may have:
//   remark({ folder })           text to print after its tables
//   runsFactor                   for commands so short that they need more runs
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Failure, main, output, say } from '../build/shell.mjs';
import { setUp } from '../setup/steps.mjs';
import { chart } from './chart.mjs';
import { loopedClip } from './clip.mjs';
import { measureInTurn } from './measure.mjs';
import { isMet, report } from './report.mjs';

function count(name, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Failure(`Expected a whole number above 0 for --${name}, received ${text}`);
  return Number(text);
}

await main(async () => {
  const options = {
    seconds: { type: 'string', default: '60' },
    runs: { type: 'string', default: '5' },
    chart: { type: 'string' },
    'as-built': { type: 'boolean' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [seconds, runs] = [count('seconds', values.seconds), count('runs', values.runs)];
  const rows = readdirSync(new URL('rows', import.meta.url)).map((file) => path.basename(file, '.mjs'));
  const unknown = positionals.find((name) => !rows.includes(name));
  if (unknown) throw new Failure(`Expected one of the rows ${rows.join(', ')}, received ${unknown}`);

  if (!values['as-built']) await setUp();
  const clip = loopedClip(seconds);
  const ffmpeg = output('ffmpeg', ['-version']).split(' ')[2];
  console.log(
    `${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}, FFmpeg ${ffmpeg}.`,
  );
  console.log(`${seconds} s of 1080p H.264; runs of each contender, in turn: ${runs}.`);

  const charted = [];
  for (const name of positionals.length ? positionals : rows) {
    say(`Measuring ${name}`);
    const { default: row } = await import(`./rows/${name}.mjs`);
    const context = { clip, seconds, runs, folder: mkdtempSync(path.join(os.tmpdir(), 'av-bench-')) };
    try {
      const results = measureInTurn(row.commands(context), { ...context, runs: runs * (row.runsFactor ?? 1) });
      row.verify(context);
      const targets = row.targets(results);
      console.log(`\n${report(row.title, results, targets)}`);
      if (row.remark) console.log(`\n${row.remark(context, results)}`);
      charted.push(...targets.filter(({ isRace }) => isRace));
      if (!targets.every(isMet)) process.exitCode = 1;
    } finally {
      rmSync(context.folder, { recursive: true });
    }
  }
  if (values.chart) writeFileSync(path.resolve(process.env.INIT_CWD ?? '', values.chart), chart(charted));
});
