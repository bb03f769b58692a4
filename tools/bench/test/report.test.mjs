import { expect, test } from 'vitest';
import { summarise } from '../measure.mjs';
import { report } from '../report.mjs';

test('reports median times, the highest peak, and each target as met or missed', () => {
  const samples = [10, 2, 4, 9].map((wall) => ({ wall, cpu: 2 * wall, megabytes: 100 + wall }));
  const text = report('Row', { ours: summarise(samples) }, [
    { name: 'ratio', value: 1.06, atMost: 1.05 },
    { name: 'gain', value: 12, atLeast: 10 },
  ]);
  expect(text).toContain('| ours | 6.50 | 2.00 to 10.00 | 13.00 | 110 |');
  expect(text).toContain('| ratio | 1.06 | at most 1.05 | MISSED |');
  expect(text).toContain('| gain | 12 | at least 10 | met |');
});
