// An unsound bound hides behind a good incumbent. So each proof runs alone, against one just above the optimum.
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../../../solver-worker/random';
import { BranchQueue } from '../../../../solver-worker/solvers/proof/branch-queue';
import { loadHighs } from '../../../../solver-worker/solvers/linear/highs';
import { totalCostStep } from '../../../../solver-worker/solvers/total-cost/cost-step';
import { proveByFlowCuts } from '../../../../solver-worker/solvers/total-cost/flow-cuts/branch-and-cut';
import { ExactLoop } from '../../../../solver-worker/solvers/total-cost/flow-cuts/exact-loop';
import { RoughLoop } from '../../../../solver-worker/solvers/proof/rough-loop';
import { proveByLagrangian } from '../../../../solver-worker/solvers/total-cost/lagrangian/branch-and-bound';
import { ChoiceBySupply } from '../../../../solver-worker/solvers/total-cost/lagrangian/knapsack';
import { ChoiceByCount } from '../../../../solver-worker/solvers/total-cost/lagrangian/site-choice';
import { run } from '../best/thread';
import { knottyLanes, mixedNetworks, runBelieving, solvedCases } from './cases';

const unlimited = solvedCases(mixedNetworks(6, 0));
const limited = solvedCases(mixedNetworks(8, 1));
const knotty = solvedCases(Array.from({ length: 40 }, (_, seed) => knottyLanes(seed)));
let highs;
beforeAll(async () => (highs = await loadHighs()));
afterEach(() => vi.restoreAllMocks());

function expectProof({ network, fitting }, prove, above = 0) {
  const optimum = fitting[0].cost;
  const step = totalCostStep(runBelieving(network, Infinity).instance);
  const thread = runBelieving(network, optimum + (above || step || 1e-4), ({ lowerBound }) =>
    expect(lowerBound, network.name).toBeLessThanOrEqual(optimum + 1e-9),
  );
  run(prove(thread), thread.over);
  expect(thread.incumbent.cost, network.name).toBeCloseTo(optimum, 7);
  expect(thread.incumbent.proven, network.name).toBe(true);
}

describe('Lagrangian branch and bound', () => {
  const alone = (thread) => proveByLagrangian(thread, { guesses: false });

  it('finds and proves the optimum under every combination of terms', () => {
    for (const solved of unlimited) expectProof(solved, alone);
    expect(unlimited.length).toBeGreaterThan(100);
  });

  it('does so where it has to branch', () => {
    const branches = vi.spyOn(BranchQueue.prototype, 'pop');
    for (const solved of knotty) expectProof(solved, alone);
    expect(branches.mock.calls.length).toBeGreaterThan(10);
  });

  it('does so from far above, with its own guesses', () => {
    for (const solved of [...unlimited, ...knotty]) expectProof(solved, (thread) => proveByLagrangian(thread), 1000);
  });

  it('stays sound when customers list only two sites, when links are limited, and when memory is full', () => {
    const cramped = (thread) => proveByLagrangian({ ...thread, memoryBytes: 4000 }, { guesses: false, mostPairs: 2 });
    for (const solved of [...unlimited.slice(0, 70), ...limited.slice(0, 50), ...knotty.slice(0, 6)])
      expectProof(solved, cramped);
  });
});

describe('branch and cut on the flow model', () => {
  it('finds and proves the optimum under every combination of terms', () => {
    for (const solved of [...limited.slice(0, 90), ...unlimited.slice(0, 25)])
      expectProof(solved, (thread) => proveByFlowCuts(thread, highs));
    expect(limited.length).toBeGreaterThan(100);
  });

  it('does so with no cuts at the root, where it has to branch', () => {
    const branches = vi.spyOn(BranchQueue.prototype, 'push');
    const cases = [...limited, ...knotty.slice(0, 15)];
    for (const solved of cases) expectProof(solved, (thread) => proveByFlowCuts(thread, highs, []));
    expect(branches.mock.calls.length).toBeGreaterThan(cases.length);
  });

  it('makes no cut that raises the cost of any placement', () => {
    let cuts = 0;
    for (const { network, fitting } of limited) {
      const thread = runBelieving(network, fitting.at(-1).cost + 1);
      const rough = new RoughLoop(thread.instance, thread, 10, [3, 20]);
      const random = seededRandom(1);
      for (let round = 0; round < 3; round++) {
        run(rough.solve(1));
        run(rough.cut({ covering: thread.instance.mustMeetAll, everywhere: true }));
        // Points that no solver would give reach the other kinds of rounding.
        const { upper } = rough.relaxation.program.columns;
        rough.relaxation.values = Float64Array.from(
          upper,
          (most) => most * [0, 1, random(), random()][Math.floor(4 * random())],
        );
        run(rough.addFlowCovers(rough.relaxation.values, { most: Infinity, closedToo: true }));
      }
      const exact = new ExactLoop(thread, highs, rough);
      const { program, sites, activeCuts } = exact.relaxation;
      cuts += activeCuts.length;
      for (const placement of fitting.filter((_, at) => at % 3 === 0)) {
        sites.forEach((site, column) =>
          program.limitColumn(column, +placement.sites.includes(site), +placement.sites.includes(site)),
        );
        expect(exact.solve(), network.name).toBeLessThanOrEqual(placement.cost + 1e-7);
      }
      program.dispose();
    }
    expect(cuts).toBeGreaterThan(5 * limited.length);
  });
});

describe("the relaxation's choice of sites", () => {
  const COUNT = 8;
  const subsets = Array.from({ length: 2 ** COUNT }, (_, bits) =>
    Array.from({ length: COUNT }, (_, site) => (bits >> site) & 1),
  );
  const free = Array.from({ length: COUNT }, (_, site) => site);
  const sum = (set, values) => set.reduce((total, taken, site) => total + taken * values[site], 0);

  it.each(['count', 'supply'])('by %s is the cheapest, and fixes just the sites that it may', (kind) => {
    for (let seed = 0; seed < 150; seed++) {
      const random = seededRandom(seed);
      const upTo = (most) => Math.floor(random() * (most + 1));
      const reduced = Float64Array.from(free, () => upTo(20) - 4);
      const supply = Float64Array.from(free, () => (kind === 'count' ? 1 : upTo(9)));
      const least = kind === 'count' ? upTo(5) : upTo(40);
      const most = kind === 'count' ? least + upTo(3) : Infinity;
      const choice = kind === 'count' ? new ChoiceByCount(free, least, most) : new ChoiceBySupply(free, supply, least);
      const allowed = subsets.filter((set) => sum(set, supply) >= least && sum(set, supply) <= most);
      const cheapest = (sets) => Math.min(...sets.map((set) => sum(set, reduced)));
      const chosen = new Uint8Array(COUNT);
      const bound = choice.choose(reduced, chosen, 0);
      expect(bound, `seed ${seed}`).toBe(cheapest(allowed));
      if (bound === Infinity) continue;
      expect(sum([...chosen], reduced), `seed ${seed}`).toBe(bound);
      for (const site of free) {
        const slack = upTo(8) + 0.5;
        const rise = cheapest(allowed.filter((set) => set[site] !== chosen[site])) - bound;
        expect(choice.risesIfFlipped(site, slack, reduced, chosen), `seed ${seed}`).toBe(rise >= slack);
      }
    }
  });
});
