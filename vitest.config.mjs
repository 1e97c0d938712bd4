import os from 'node:os';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => {
  // `npm run test:install` installs the whole product several times over, which takes minutes.
  const installing = mode === 'install';
  // Tests are never timed: this only ends one that hangs.
  const limit = installing ? 1_800_000 : 180_000;
  return {
    plugins: [vue()],
    assetsInclude: ['**/*.wasm'],
    test: {
      include: [installing ? 'test/install/*.check.ts' : 'test/**/*.test.ts'],
      globalSetup: 'test/support/global-setup.ts',
      // By default one core is kept free, which on a small machine means one file at a time.
      maxWorkers: Math.min(4, os.availableParallelism()),
      testTimeout: limit,
      hookTimeout: limit,
    },
  };
});
