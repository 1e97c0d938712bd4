import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { fileOf, networkFiles, solveByCommand } from '../commands';
import { mesh, unevenMesh } from '../generators';
import { reportGoal, startTable, type BenchOptions, type Suite } from '../suite';

// `--seconds 60` is the long limit, and a tenth of it the short one. `--peer SCRIPT` takes the place of peer.py.

const best = (path: string, seconds: number) => solveByCommand(path, '--time-limit', String(seconds));
const gapOf = ({ cost, lowerBound }) => Math.max(0, cost / lowerBound - 1);
const percent = (fraction: number) => `${(100 * fraction).toFixed(1)}%`;
/** The peer's figures carry its solver's tolerances. */
const tidy = (value: number) => Number(value.toPrecision(8));

function runPeer(script: string, path: string, seconds: number) {
  const { status, stdout, stderr, error } = spawnSync('python3', [script, path, String(seconds)], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`The peer needs python3 with SciPy 1.9 or later: ${error?.message ?? stderr}`);
  const peer = JSON.parse(stdout.trim().split('\n').at(-1));
  const cost = tidy(peer.cost ?? Infinity);
  return { ...peer, cost, lowerBound: peer.optimal ? cost : tidy(peer.lowerBound ?? 0) };
}

async function compare(options: BenchOptions, limit: number) {
  const script = options.flags.peer
    ? resolve(process.env.INIT_CWD ?? '.', options.flags.peer)
    : join(__dirname, '../peer.py');
  const print = startTable(
    ...['network', `cost at ${limit / 10} s`, 'cost', 'bound', 'gap', 'seconds'],
    ...['peer cost', 'peer bound', 'peer gap', 'peer s', "s to the peer's cost"],
  );
  const rows = [];
  for (const { name, path } of networkFiles(options)) {
    const peer = runPeer(script, path, limit);
    const short = await best(path, limit / 10);
    const long = short.optimal ? short : await best(path, limit);
    const reached = [...short.trace, ...long.trace].find(({ cost }) => cost <= peer.cost)?.seconds ?? Infinity;
    rows.push({ name, peer, short, long, reached });
    print(
      ...[name, short.cost, long.cost, long.lowerBound, percent(gapOf(long)), long.seconds.toFixed(2)],
      ...[peer.cost, peer.lowerBound, percent(gapOf(peer)), peer.seconds.toFixed(2), reached.toFixed(3)],
    );
  }
  console.log();
  if (rows.length === 0) return;

  const onAll = (goal: string, holds: (row) => boolean) => {
    const missed = rows.filter((row) => !holds(row)).map(({ name }) => name);
    const others = missed.length > 0 ? `, not ${missed.join(', ')}` : '';
    reportGoal(goal, `${rows.length - missed.length} of ${rows.length}${others}`, missed.length === 0);
  };
  onAll('no dearer than the peer in a tenth of its time', ({ short, peer }) => short.cost <= peer.cost);
  onAll("a proven gap no wider than the peer's", ({ long, peer }) => gapOf(long) <= gapOf(peer));
  onAll(
    'the time limit kept within 10%',
    ({ short, long }) => short.seconds <= 0.11 * limit && long.seconds <= 1.1 * limit,
  );
  const slow = rows.filter(({ peer }) => peer.seconds > 1);
  const speedUp = Math.exp(slow.reduce((sum, row) => sum + Math.log(row.peer.seconds / row.reached), 0) / slow.length);
  reportGoal("the peer's cost 20 times sooner", `${speedUp.toFixed(0)} times, over ${slow.length}`, speedUp >= 20);
  const [ours, peers] = ['long', 'peer'].map((side) => rows.filter((row) => row[side].optimal).length);
  reportGoal('22 in 28 proven optimal', `${ours} of ${rows.length} (peer: ${peers})`, ours / rows.length >= 22 / 28);
}

export const suite: Suite = {
  title: 'Best against a MILP solver',
  async run(options) {
    const limit = Number(options.flags.seconds ?? 60);
    await compare(options, limit);
    for (const [name, generate] of Object.entries({ 'uneven-mesh-100000': unevenMesh, 'mesh-100000': mesh })) {
      if (!options.wanted(name)) continue;
      const result = await best(fileOf(generate(100_000)).path, limit);
      const measured = `${percent(gapOf(result))} in ${result.seconds.toFixed(1)} s, ${result.gigabytes.toFixed(2)} GB`;
      reportGoal(`${name} within 8% of its bound, under 2 GB`, measured, gapOf(result) <= 0.08 && result.gigabytes < 2);
    }
  },
};
