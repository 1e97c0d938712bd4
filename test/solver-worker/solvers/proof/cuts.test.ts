// Each kind of cut by itself. The reductions leave little of a small problem, so these work on the whole of it.
import { describe, expect, it } from 'vitest';
import { cheapestFlow } from '../../../../solver-worker/flow/cheapest-flow';
import { graphOf } from '../../../../solver-worker/flow/graph';
import { buildModel } from '../../../../solver-worker/model/build';
import { optionalSites, type Problem } from '../../../../solver-worker/model/problem';
import { seededRandom, type Random } from '../../../../solver-worker/random';
import { fractionalCuts } from '../../../../solver-worker/solvers/best/proof/fractional-bound';
import { neighbourhoodCuts } from '../../../../solver-worker/solvers/best/proof/neighbourhood-cuts';
import { unreduced, type Reduction } from '../../../../solver-worker/solvers/best/reduce/reduce';
import { FirstOrderProgram } from '../../../../solver-worker/solvers/linear/first-order-program';
import type { Row } from '../../../../solver-worker/solvers/linear/program';
import { CoveringCuts } from '../../../../solver-worker/solvers/proof/covering-cuts';
import { coverage, roundCut, type Cut } from '../../../../solver-worker/solvers/proof/cut';
import { FlowCovers, toFlowPoint } from '../../../../solver-worker/solvers/proof/flow-cover';
import { FlowProgram, NO_COLUMN } from '../../../../solver-worker/solvers/proof/flow-program';
import { Separator } from '../../../../solver-worker/solvers/proof/separator';
import { createInstance, type Instance } from '../../../../solver-worker/solvers/total-cost/instance';
import { placementFits } from '../../../../solver-worker/verify/max-flow';
import { allPlacements } from '../../../support/exhaustive';
import { feasibleProblems } from '../../../support/problems';
import { randomNetworkUnderTerms } from '../../../support/total-cost';
import { run } from '../best/thread';

describe('rounding', () => {
  it('asks for three sites where two and a bit are needed', () => {
    const cut = { sites: [0, 1, 2], weights: [10, 2, 13], need: 24 };
    expect(roundCut(cut, 10)).toEqual({ sites: [0, 1, 2], weights: [4, 2, 7], need: 12 });
    expect(roundCut(cut, 24)).toEqual(cut);
  });

  it('lets through any three weights that meet the need', () => {
    const broken: Cut[] = [];
    for (let need = 1; need <= 12; need++) {
      for (let first = 0; first <= need; first++) {
        for (let second = 0; first + second <= need; second++) {
          const cut = { sites: [0, 1, 2], weights: [first, second, need - first - second], need };
          for (let divisor = 1; divisor <= need; divisor++) {
            if (!(coverage(roundCut(cut, divisor), Float64Array.of(1, 1, 1)) >= 1)) broken.push(cut);
          }
        }
      }
    }
    expect(broken).toEqual([]);
  });
});

describe('covering cuts', () => {
  const cases = feasibleProblems(150).map(({ seed, problem }) => ({
    seed,
    problem,
    placements: allPlacements(problem).map(({ sites }) => problem.demand.map((_, v) => +sites.includes(v))),
  }));

  function randomPoint(problem: Problem, random: Random, closedShare: number) {
    const share = new Float64Array(problem.nodeCount);
    for (const site of optionalSites(problem)) share[site] = random() < closedShare ? 0 : random() * 0.6;
    return { share, reducedCost: share.map(random), ruledOut: new Uint8Array(problem.nodeCount) };
  }

  const searcher = (random: Random) => ({ random, over: () => false });

  /** One separator sees several points, as it does in a search. Each cut must cut its point off. */
  function separated(model: Reduction, random: Random, kind: 'chains' | 'capacity'): Cut[] {
    const separator = new Separator(model, searcher(random), { longestChain: 9, exactGains: random() < 0.5 ? 0 : 9 });
    return (kind === 'chains' ? [0, 0.2] : [0, 0.7, 0.3]).flatMap((closedShare) => {
      const point = randomPoint(model.problem, random, closedShare);
      const cuts = kind === 'chains' ? run(separator.separateChains(point, 9)) : separator.separateCapacityCuts(point);
      const support = separator.fittingSupport();
      if (support && !placementFits(model.problem, support)) expect.unreachable('The support does not fit');
      return cuts.map((cut) => (coverage(cut, point.share) < 1 ? cut : expect.unreachable('The point keeps a cut')));
    });
  }

  function inDistricts(model: Reduction, random: Random): Cut[] {
    const rounds = new CoveringCuts(model, searcher(random), [2, 4]);
    return [0, 0.3].flatMap((closedShare) => run(rounds.separate(randomPoint(model.problem, random, closedShare))));
  }

  it.each<[string, (model: Reduction, random: Random) => Cut[]]>([
    ['of neighbourhoods', (model) => neighbourhoodCuts(model)],
    ['of the fractional bound', (model) => run(fractionalCuts(model))],
    ['along chains', (model, random) => separated(model, random, 'chains')],
    ['of capacity', (model, random) => separated(model, random, 'capacity')],
    ['in districts', inDistricts],
  ])('%s hold for every placement that fits, and most leave one no slack', (_, find) => {
    const least: number[] = [];
    for (const { seed, problem, placements } of cases) {
      for (const cut of find(unreduced(problem), seededRandom(seed))) {
        least.push(Math.min(...placements.map((open) => coverage(cut, open))));
        if (!(least.at(-1) >= 1)) expect.unreachable(`Seed ${seed} breaks ${JSON.stringify(cut)}`);
      }
    }
    expect(least.length).toBeGreaterThan(cases.length);
    expect(least.filter((share) => share === 1).length).toBeGreaterThan(least.length / 2);
  });
});

describe('flow covers', () => {
  const [PRICED, WITH_PENALTY] = [1, 16];
  const surplusOf = ({ indices, values, lower }: Row, point: Float64Array) =>
    indices.reduce((sum, column, term) => sum + values[term] * point[column], -lower);

  /** The columns of a real flow from random sites, at random prices. Null if it leaves unmet what must be met. */
  function realPoint({ problem, mustMeetAll }: Instance, relaxation: FlowProgram<FirstOrderProgram>, random: Random) {
    const { layout, program } = relaxation;
    const graph = graphOf(problem);
    const open = problem.candidate.map((may, v) => problem.required[v] || +(may && random() < 0.6));
    const price = problem.capacity.map(() => Math.floor(9 * random()));
    const task = {
      graph,
      price,
      demand: problem.demand,
      capacity: graph.capacity,
      supply: problem.supply.map((supply, v) => (open[v] ? supply : 0)),
      handling: problem.demand.map(() => Math.floor(20 * random())),
      penalty: mustMeetAll ? Infinity : 20,
    };
    const { along, unmet } = cheapestFlow(task, price, () => false);
    if (mustMeetAll && unmet.some((amount) => amount > 0)) return null;
    const point = new Float64Array(program.columns.cost.length);
    const put = (columns: Int32Array, valueAt: (at: number) => number) =>
      columns.forEach((column, at) => column !== NO_COLUMN && (point[column] = valueAt(at)));
    put(layout.site, (v) => open[v]);
    put(layout.unmet, (v) => unmet[v] / layout.amountUnit);
    put(layout.flow, (arc) => Math.max(0, along[arc]) / layout.amountUnit);
    return point;
  }

  it('cut off the point that they were made for, and no real flow', () => {
    let cuts = 0;
    for (let seed = 0; seed < 60; seed++) {
      const random = seededRandom(seed);
      const terms = seed % 2 ? PRICED : PRICED + WITH_PENALTY;
      const { problem, pricing } = buildModel(randomNetworkUnderTerms(32 * seed + terms, { limitedLinks: 1 }));
      const instance = createInstance(problem, pricing);
      const relaxation = new FlowProgram(instance, 10, (columns) => new FirstOrderProgram(columns));
      const real = Array.from({ length: 12 }, () => realPoint(instance, relaxation, random)).filter(Boolean);
      for (let trial = 0; trial < 40; trial++) {
        const { upper } = relaxation.program.columns;
        const values = Float64Array.from(upper, (most) => most * [0, 0, 0, 1, random()][Math.floor(5 * random())]);
        const point = toFlowPoint(instance, relaxation.layout, values);
        const inside = problem.candidate.map(() => +(random() < 0.4));
        const covers = new FlowCovers(instance, relaxation.layout, inside);
        const region = [...inside.keys()].filter((v) => inside[v]);
        const cover = covers.best(region, random(), point);
        if (!(cover.violation > 1e-6)) continue;
        const row = covers.toRow(cover, point);
        // A row is its inequality, scaled by a power of two.
        const scale = Math.log2(cover.violation / -surplusOf(row, values));
        const isCutOff = Math.abs(scale - Math.round(scale)) < 1e-6;
        if (!isCutOff || !real.every((flow) => surplusOf(row, flow) > -1e-9)) expect.unreachable(`Seed ${seed}`);
        cuts++;
      }
    }
    expect(cuts).toBeGreaterThan(300);
  });
});
