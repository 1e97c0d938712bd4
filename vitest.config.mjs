import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [vue()],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Tests are never timed: these limits only end one that hangs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
