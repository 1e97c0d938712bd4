import { spawnSync } from 'node:child_process';
import { checkerScript, readBestKnown } from '../../support/outside';
import { fileOf, networkFiles, scratchFile, solveByCommand } from '../commands';
import { mesh, unevenMesh } from '../generators';
import { reportGoal, startTable, timed, type BenchOptions, type Suite } from '../suite';

// HEADWATER_CHECKER names an outside checker: a script that takes a network and a result, and prints `{ fits }`.

const greedy = (path: string) => solveByCommand(path, '--algorithm', 'greedy');

async function check(path: string, sources: string[]) {
  const args = [checkerScript, path, scratchFile('placement', { sources })];
  const { value, seconds } = await timed(() => spawnSync(process.execPath, args, { encoding: 'utf8' }));
  return { fits: JSON.parse(value.stdout).fits, seconds };
}

async function networks(options: BenchOptions) {
  const recorded = options.folder ? readBestKnown(options.folder) : new Map();
  const print = startTable('network', 'cost', 'seconds', 'checker s', 'ratio', 'recorded peer cost', 'peer s');
  const checked = [];
  for (const { name, path } of networkFiles(options)) {
    const { cost, seconds, sources } = await greedy(path);
    const verdict = checkerScript && (await check(path, sources));
    const ratio = verdict && seconds / verdict.seconds;
    const { peer_cost = '', peer_seconds = '' } = recorded.get(name) ?? {};
    print(name, cost, seconds.toFixed(3), verdict?.seconds.toFixed(2), ratio?.toFixed(1), peer_cost, peer_seconds);
    if (verdict) checked.push({ name, ratio, fits: verdict.fits });
  }
  console.log();
  if (checked.length === 0) return console.log('The checker goals were skipped: HEADWATER_CHECKER is not set.');
  const accepted = checked.filter(({ fits }) => fits).length;
  reportGoal('the checker accepts every placement', `${accepted} of ${checked.length}`, accepted === checked.length);
  const worst = checked.sort((a, b) => b.ratio - a.ratio)[0];
  reportGoal('at most 10 times a run of the checker', `${worst.ratio.toFixed(1)} on ${worst.name}`, worst.ratio <= 10);
}

async function scaling(generate: typeof mesh) {
  const [small, large] = [fileOf(generate(10_000)), fileOf(generate(100_000))];
  const [before, after] = [await greedy(small.path), await greedy(large.path)];
  const { seconds, wholeSeconds, gigabytes } = after;
  const measured = `${seconds.toFixed(1)} s (${wholeSeconds.toFixed(1)} s for the command), ${gigabytes.toFixed(2)} GB`;
  reportGoal(`${large.name} in under 10 s and 1 GB`, measured, seconds < 10 && gigabytes < 1);
  const growth = seconds / before.seconds;
  reportGoal(`at most 15 times as long as ${small.name}`, growth.toFixed(1), growth <= 15);
}

export const suite: Suite = {
  title: 'Greedy',
  async run(options) {
    await networks(options);
    if (options.wanted('uneven-mesh-100000')) await scaling(unevenMesh);
    if (options.wanted('mesh-100000')) await scaling(mesh);
  },
};
