import { contest, expectSameBytes, frameTimes, gain, links } from '../contest.mjs';

const COUNT = 100;
const ENTRIES = { ours: 'av-toolkit.frames', 'ours, one by one': 'av-toolkit.framesOneByOne', PyAV: 'pyav.frames' };

export default {
  title: `${COUNT} random exact frames`,

  commands({ clip }) {
    const all = frameTimes(clip);
    let state = 1;
    const pick = () => {
      state = (state * 48_271) % 2_147_483_647;
      return all[state % all.length];
    };
    return contest(ENTRIES, { clip, times: Array.from({ length: COUNT }, pick) });
  },

  verify: ({ folder }) => expectSameBytes(folder, Object.values(ENTRIES)),
  remark: ({ folder }) => links(folder, ENTRIES),
  targets: ({ ours, PyAV }) => [gain('Random frames, PyAV / ours', ours, PyAV, 1.5)],
};
