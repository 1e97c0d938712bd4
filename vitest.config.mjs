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

/** These keep no state between files, and save much of their time by sharing compiled code. */
const pure = 'test/{shared,solver-worker}/**/*.test.ts';
const withMocks = 'test/solver-worker/{solving/false-claims,reports/formats}.test.ts';
/** Apart, so that they can wait for Electron to be set up. */
const inElectron = 'test/e2e/{electron,first-placement,keys,packed,reports}.test.ts';
const project = (name, settings) => ({ extends: true, test: { name, ...settings } });
const projects = [
  project('isolated', { include: ['test/{db,e2e,main,renderer}/**/*.test.ts', withMocks], exclude: [inElectron] }),
  project('pure', { include: [pure], exclude: [withMocks], isolate: false }),
  project('electron', { include: [inElectron] }),
];

export default defineConfig(({ mode }) => {
  // `npm run test:install` installs the whole product several times over, which takes minutes.
  const installing = mode === 'install';
  // Tests are never timed: this only ends one that hangs.
  const limit = installing ? 1_800_000 : 180_000;
  return {
    plugins: [vue()],
    assetsInclude: ['**/*.wasm'],
    test: {
      ...(installing ? { include: ['test/install/*.check.ts'] } : { projects }),
      globalSetup: 'test/support/global-setup.ts',
      // By default one core is kept free, which on a small machine means one file at a time.
      maxWorkers: Math.min(4, os.availableParallelism()),
      sequence: { sequencer: SlowestFirst },
      testTimeout: limit,
      hookTimeout: limit,
    },
  };
});
