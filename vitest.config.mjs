import os from 'node:os';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** On a new machine Vitest goes by file size, and a slow file that starts last leaves the other cores idle. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const slowness = ({ moduleId }) =>
      ['/test/main/', '/test/e2e/', '/kill.', '/packed.'].findLastIndex((part) => moduleId.includes(part));
    return (await super.sort(files)).sort((a, b) => slowness(b) - slowness(a));
  }
}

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
      sequence: { sequencer: SlowestFirst },
      testTimeout: limit,
      hookTimeout: limit,
    },
  };
});
