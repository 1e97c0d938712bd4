import type { Board } from '../board';
import type { Program } from '../../linear/program';
import type { SiteProgram } from '../../proof/site-program';

/** Tells the searches which sites the relaxation likes. `origin` maps its nodes to the original's. */
export function shareGuidance(
  board: Board,
  origin: readonly number[],
  relaxation: SiteProgram<unknown, Program>,
): void {
  for (const site of relaxation.sites) {
    board.share[origin[site]] = relaxation.share[site];
    board.reducedCost[origin[site]] = relaxation.reducedCost[site];
  }
  board.announceGuidance();
}
