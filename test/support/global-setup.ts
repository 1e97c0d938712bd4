import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Gives the run one scratch folder, and keeps every test out of the user's own projects. */
export default function setup() {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'headwater-test-'));
  process.env.HEADWATER_SCRATCH = scratch;
  process.env.HEADWATER_HOME = path.join(scratch, 'home');
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
