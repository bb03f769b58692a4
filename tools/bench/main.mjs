// Runs the benchmark's rows and prints Markdown. Usage: main.mjs [--seconds 60] [--runs 5] [ROW...]
// A row is a file in rows/ whose default export has:
//   title
//   commands({ clip, seconds })  each contender's command; they run in a scratch folder
//   verify({ folder })           throws unless all did the same work
//   targets(results)             [{ name, value, atMost | atLeast }]
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Failure, main, output, say } from '../build/shell.mjs';
import { setUp } from '../setup/steps.mjs';
import { loopedClip } from './clip.mjs';
import { measureInTurn } from './measure.mjs';
import { isMet, report } from './report.mjs';

function count(name, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Failure(`Expected a whole number above 0 for --${name}, received ${text}`);
  return Number(text);
}

await main(async () => {
  const options = { seconds: { type: 'string', default: '60' }, runs: { type: 'string', default: '5' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [seconds, runs] = [count('seconds', values.seconds), count('runs', values.runs)];
  const rows = readdirSync(new URL('rows', import.meta.url)).map((file) => path.basename(file, '.mjs'));
  const unknown = positionals.find((name) => !rows.includes(name));
  if (unknown) throw new Failure(`Expected one of the rows ${rows.join(', ')}, received ${unknown}`);

  await setUp();
  const clip = loopedClip(seconds);
  const ffmpeg = output('ffmpeg', ['-version']).split(' ')[2];
  console.log(
    `${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}, FFmpeg ${ffmpeg}.`,
  );
  console.log(`${seconds} s of 1080p H.264; runs of each contender, in turn: ${runs}.`);

  for (const name of positionals.length ? positionals : rows) {
    say(`Measuring ${name}`);
    const { default: row } = await import(`./rows/${name}.mjs`);
    const context = { clip, seconds, runs, folder: mkdtempSync(path.join(os.tmpdir(), 'av-bench-')) };
    try {
      const results = measureInTurn(row.commands(context), context);
      row.verify(context);
      const targets = row.targets(results);
      console.log(`\n${report(row.title, results, targets)}`);
      if (!targets.every(isMet)) process.exitCode = 1;
    } finally {
      rmSync(context.folder, { recursive: true });
    }
  }
});
