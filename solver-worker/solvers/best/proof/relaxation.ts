import type { Highs } from 'highs';
import { optionalSites, costOfSites, type Problem } from '../../../model/problem';
import type { Cut } from '../../proof/cut';
import { LinearProgram } from '../../linear/linear-program';
import { exactScale } from '../../linear/program';
import { siteColumns, SiteProgram } from '../../proof/site-program';

/** An average site costs about this much in the program, which suits HiGHS's tolerances. */
const TYPICAL_COST = 16;

function costUnitOf(problem: Problem): number {
  const sites = optionalSites(problem);
  return exactScale(costOfSites(problem, sites) / sites.length / TYPICAL_COST);
}

/** The covering relaxation: a column for each optional site, which may open in part, and a row for each cut. */
export class Relaxation extends SiteProgram<Cut, LinearProgram> {
  constructor(highs: Highs, problem: Problem) {
    const costUnit = costUnitOf(problem);
    const columns = siteColumns(problem, (site) => problem.cost[site] / costUnit);
    super(problem, new LinearProgram(highs, columns), costUnit);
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
      cuts.map((cut) => this.rowOf(cut)),
    );
  }
}
