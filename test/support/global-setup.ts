import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Every saved edit waits for the disk, which would take most of the tests' time. */
function quickestFolder() {
  const mount = process.platform === 'linux' && / \/dev\/shm .*/.exec(fs.readFileSync('/proc/mounts', 'utf8'))?.[0];
  const memory = mount && !mount.includes('noexec') && fs.statfsSync('/dev/shm');
  return memory && memory.bavail * memory.bsize > 8 * 2 ** 30 ? '/dev/shm' : os.tmpdir();
}

/** Gives the run one scratch folder, and keeps every test out of the user's own projects. */
export default function setup() {
  const scratch = fs.mkdtempSync(path.join(quickestFolder(), 'headwater-test-'));
  process.env.HEADWATER_SCRATCH = scratch;
  process.env.HEADWATER_HOME = path.join(scratch, 'home');
  // Hundreds of commands are started, and each would compile the same bundles again.
  process.env.NODE_COMPILE_CACHE = path.join(scratch, 'compiled');
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
