import { survives as survivesScript } from 'test-support';

const PRELUDE = `
  import { convert, join, packageMedia, probe, runPlan } from 'av-convert';
  const ENDLESS = { device: 'lavfi', name: 'testsrc2=size=64x48' };
  const MEMORY = { memory: true };
  const frameCount = async (source) => (await probe(source, { measure: true })).video.frameCount;
  const underWay = async (job, seconds = 0) => { for await (const { time } of job) if (time > seconds) break; };
  const head = (file, share) => fs.readFileSync(file).subarray(0, fs.statSync(file).size * share);
`;

export const survives = (source, options) => survivesScript(PRELUDE + source, options);
