import config from '../../vitest.config.mjs';

export default {
  ...config,
  test: { include: ['tools/pack/checks/*.test.mjs'], testTimeout: 1_800_000, hookTimeout: 600_000 },
};
