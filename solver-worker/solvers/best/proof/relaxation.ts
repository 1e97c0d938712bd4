import type { Highs } from 'highs';
import { costOfSites } from '../../../model/problem';
import { optionalSites, type Reduction } from '../reduce/reduce';
import type { Cut } from './cut';
import { addFlowModel } from './flow-model';
import { LinearProgram } from './linear-program';
import { exactScale, LEAST_COEFFICIENT, type Program, type Row } from './program';
import { columnsOfSites, siteColumns, SiteProgram } from './site-program';

/** An average site costs about this much in the program, which suits HiGHS's tolerances. */
const TYPICAL_COST = 16;

/** The covering relaxation: a column for each optional site, which may open in part, and a row for each cut. */
export class Relaxation extends SiteProgram<Cut, LinearProgram> {
  /** With `pairPrice`, the flows are columns too, at those prices. That needs fewer cuts, but each solve is slower. */
  constructor(highs: Highs, reduction: Pick<Reduction, 'problem' | 'reach'>, pairPrice?: Float64Array) {
    const { problem } = reduction;
    const sites = optionalSites(problem);
    const costUnit = exactScale(costOfSites(problem, sites) / sites.length / TYPICAL_COST);
    const columns = siteColumns(problem, (site) => problem.cost[site] / costUnit);
    const scaledPrice = pairPrice?.map((price) => price / costUnit);
    const flowRows = scaledPrice ? addFlowModel(reduction, columns, columnsOfSites(problem), scaledPrice) : [];
    super(problem, new LinearProgram(highs, columns), costUnit);
    this.program.addRows(flowRows);
  }

  /** A checked lower bound, not yet rounded up; null if HiGHS failed or ran out of time. */
  solve(seconds: number): number | null {
    const solution = this.program.solve(seconds);
    return solution && this.take(solution);
  }

  ruleOut(site: number): void {
    this.ruledOut[site] = 1;
    this.program.limitColumn(this.columnOf[site], 0, 0);
  }

  addCuts(cuts: readonly Cut[]): void {
    this.addCutRows(
      cuts,
      cuts.map((cut) => rowOfCut(cut, this)),
    );
  }
}

export function rowOfCut(cut: Cut, { columnOf, ruledOut }: SiteProgram<unknown, Program>): Row {
  const unit = exactScale(cut.weights.reduce((most, weight) => Math.max(most, weight), 0));
  const row: Row = { indices: [], values: [], lower: cut.need / unit, upper: Infinity };
  cut.sites.forEach((site, at) => {
    if (ruledOut[site]) return;
    row.indices.push(columnOf[site]);
    row.values.push(Math.max(LEAST_COEFFICIENT, cut.weights[at] / unit));
  });
  return row;
}
