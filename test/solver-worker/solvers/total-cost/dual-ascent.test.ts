// Branching makes up for poor multipliers on small networks, so the proofs' tests cannot tell whether they are good.
import { describe, expect, it } from 'vitest';
import { loadHighs } from '../../../../solver-worker/solvers/linear/highs';
import { LinearProgram } from '../../../../solver-worker/solvers/linear/linear-program';
import { buildAssignmentTable } from '../../../../solver-worker/solvers/total-cost/lagrangian/assignment-table';
import { DualAscent } from '../../../../solver-worker/solvers/total-cost/lagrangian/dual-ascent';
import { LagrangianRelaxation } from '../../../../solver-worker/solvers/total-cost/lagrangian/relaxation';
import { warehouses } from '../../../bench/generators-under-terms';
import { run } from '../best/thread';
import { runBelieving } from './cases';

/** The linear relaxation, with a column for each site, each pair and each customer's unmet demand, by the simplex method. */
async function linearOptimum({ instance, table, cost, supply, weight }: LagrangianRelaxation) {
  const { minSites, maxSites, penalty } = instance.pricing;
  const columns = { cost: [...cost], lower: [], upper: [] };
  const column = (price: number) => columns.cost.push(price) - 1;
  const ones = (indices: number[], lower: number, upper = Infinity) => ({
    indices,
    values: indices.map(() => 1),
    lower,
    upper,
  });
  const bySite = Array.from(supply, (most, site) => ({ indices: [site], values: [most], lower: 0, upper: Infinity }));
  const rows = [ones([...cost.keys()], minSites, maxSites), ...bySite];
  instance.customers.forEach((_, customer) => {
    const unmet = penalty < Infinity ? [column(penalty * weight[customer])] : [];
    const ways = [...unmet];
    for (let pair = table.first[customer]; pair < table.first[customer + 1]; pair++) {
      const share = column(table.price[pair] * weight[customer]);
      ways.push(share);
      rows.push({ indices: [table.site[pair], share], values: [1, -1], lower: 0, upper: Infinity });
      bySite[table.site[pair]].indices.push(share);
      bySite[table.site[pair]].values.push(-weight[customer]);
    }
    rows.push(ones(ways, 1));
  });
  columns.lower = columns.cost.map(() => 0);
  columns.upper = columns.cost.map(() => 1);
  const program = new LinearProgram(await loadHighs(), columns);
  program.addRows(rows);
  const { bound } = program.solve(60);
  program.dispose();
  return bound;
}

describe('the multipliers at the root', () => {
  it.each([
    ['tight supply', 1.5, {}],
    ['supply that never binds', 200, {}],
    ['both supply and the number of sites binding', 5, { maxSites: 4 }],
    ['more sites than would pay', 5, { minSites: 12 }],
    ['a penalty far above every price', 3, { maxSites: 3, unmetPenalty: 1e5 }],
    ['a reach and a penalty', 4, { reach: 300, unmetPenalty: 9 }],
  ])('come close to the linear relaxation with %s', async (_, spare, terms) => {
    const base = warehouses(20, 60, spare);
    const network = { ...base, terms: { ...base.terms, ...terms } };
    const { instance } = runBelieving(network, Infinity);
    const relaxation = new LagrangianRelaxation(instance, run(buildAssignmentTable(instance)));
    const linear = await linearOptimum(relaxation);

    const root = { decisions: new Uint8Array(20), bound: 0, estimate: 0 };
    run(new DualAscent(relaxation, runBelieving(network, 1.1 * linear).incumbent).tighten(root, true));
    expect(root.bound).toBeGreaterThan(0.998 * linear);
  });
});
