import { seededRandom } from '../../../../solver-worker/random';
import { flagged } from '../../../../solver-worker/model/problem';
import { Board, boardBytes } from '../../../../solver-worker/solvers/best/board';
import { reduce } from '../../../../solver-worker/solvers/best/reduce/reduce';
import { Incumbent } from '../../../../solver-worker/solvers/best/incumbent';

/** A thread of its own that knows only the dearest placement, and is never out of time. */
export function testThread(problem, onChange = (incumbent) => void incumbent) {
  const board = new Board(new ArrayBuffer(boardBytes(problem.nodeCount)), problem.nodeCount);
  const incumbent = new Incumbent(problem, board, 0, 1, onChange);
  incumbent.offer(flagged(problem.candidate));
  return {
    incumbent,
    reduction: reduce(problem, () => false),
    random: seededRandom(1),
    memoryBytes: 2 ** 30,
    secondsLeft: () => 3600,
    over: () => incumbent.proven,
  };
}

/** Runs steps to their end, or until the thread is over, and returns their result. */
export function run(steps, over = () => false) {
  for (;;) {
    const { done, value } = over() ? steps.return() : steps.next();
    if (done) return value;
  }
}
