import { mean } from 'd3-array';
import { best, compareOnThreads, compareWithPeer, gapOf, onAll, percent, secondsToProof } from '../against-peer';
import { fileOf, networkFiles } from '../commands';
import { mesh, unevenMesh } from '../generators';
import { reportGoal, type BenchOptions, type Suite } from '../suite';

async function compare(options: BenchOptions) {
  const rows = await compareWithPeer(networkFiles(options), options);
  if (rows.length === 0) return;
  const proven = rows.filter(({ peer }) => peer.optimal);
  onAll(
    proven,
    "a proof no more than 0.1 s after the peer's",
    ({ long, peer }) => secondsToProof(long) <= peer.seconds + 0.1,
  );
  const speedUp = Math.exp(mean(proven, ({ long, peer }) => Math.log(peer.seconds / secondsToProof(long))));
  if (proven.length > 0)
    reportGoal('a proof 10 times sooner, in the geometric mean', `${speedUp.toFixed(1)} times`, speedUp >= 10);
  const ours = rows.filter(({ long }) => long.optimal).length;
  reportGoal('27 in 28 proven', `${ours} of ${rows.length}`, ours / rows.length >= 27 / 28);
}

export const suite: Suite = {
  title: 'Best against a MILP solver, on site cost alone',
  async run(options) {
    const { flags } = options;
    await (flags.threads ? compareOnThreads(networkFiles(options), options) : compare(options));
    for (const [name, generate] of Object.entries({ 'uneven-mesh-100000': unevenMesh, 'mesh-100000': mesh })) {
      if (!options.wanted(name)) continue;
      const result = await best(
        fileOf(generate(100_000)).path,
        Number(flags.seconds ?? 60),
        Number(flags.threads ?? 1),
      );
      const measured = `${percent(gapOf(result))} in ${result.seconds.toFixed(1)} s, ${result.gigabytes.toFixed(2)} GB`;
      reportGoal(`${name} within 3% of its bound, under 2 GB`, measured, gapOf(result) <= 0.03 && result.gigabytes < 2);
    }
  },
};
