import { seededRandom } from '../../../../solver-worker/random';
import { flagged } from '../../../../solver-worker/model/problem';
import { Board, boardBytes } from '../../../../solver-worker/solvers/best/board';
import { reduce } from '../../../../solver-worker/solvers/best/reduce/reduce';
import { Standings } from '../../../../solver-worker/solvers/best/standings';

/** A lane of its own that knows only the dearest placement, and is never out of time. */
export function testLane(problem, onChange = (standings) => void standings) {
  const board = new Board(new ArrayBuffer(boardBytes(problem.nodeCount)), problem.nodeCount);
  const standings = new Standings(problem, board, 0, 1, onChange);
  standings.offer(flagged(problem.candidate));
  return {
    standings,
    reduction: reduce(problem, () => false),
    random: seededRandom(1),
    memoryBytes: 2 ** 30,
    secondsLeft: () => 3600,
    over: () => standings.proven,
  };
}

/** Runs steps to their end, or until the lane is over, and returns their result. */
export function run(steps, over = () => false) {
  for (;;) {
    const { done, value } = over() ? steps.return() : steps.next();
    if (done) return value;
  }
}
