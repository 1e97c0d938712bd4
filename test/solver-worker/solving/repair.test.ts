import { expect, it } from 'vitest';
import { buildModel } from '../../../solver-worker/model/build';
import { costOfSites, flagged } from '../../../solver-worker/model/problem';
import { repairPlacement } from '../../../solver-worker/solvers/greedy';
import { repairAndImprove } from '../../../solver-worker/solving/repair';
import { placementFits } from '../../../solver-worker/verify/max-flow';
import { mesh } from '../../bench/generators';
import { unmetByCuts } from '../../support/exhaustive';
import { feasibleProblems, toNetwork } from '../../support/problems';

it('fits, keeps the rules, and is never dearer than the greedy repair and often cheaper', () => {
  let cheaper = 0;
  for (const { seed, problem } of feasibleProblems(250, { maxNodes: 10 })) {
    const model = buildModel(toNetwork(problem));
    const start = flagged(problem.candidate).filter((site) => (site + seed) % 3 === 0 && !problem.required[site]);
    const repaired = repairAndImprove(model, start);
    expect(unmetByCuts(problem, repaired), `seed ${seed}`).toBe(0);
    expect(repaired).toEqual(expect.arrayContaining(flagged(problem.required)));
    expect(flagged(problem.candidate)).toEqual(expect.arrayContaining(repaired));
    const saved = costOfSites(problem, repairPlacement(problem, start)) - costOfSites(problem, repaired);
    expect(saved, `seed ${seed}`).toBeGreaterThanOrEqual(0);
    if (saved > 0) cheaper++;
  }
  expect(cheaper).toBeGreaterThan(15);
});

it('repeats exactly', () => {
  const model = buildModel(mesh(144));
  const repaired = repairAndImprove(model, []);
  expect(placementFits(model.problem, repaired)).toBe(true);
  expect(repairAndImprove(model, [])).toEqual(repaired);
});
