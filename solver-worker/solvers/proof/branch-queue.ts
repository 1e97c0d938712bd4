import { MinHeap } from '../../flow/heap';

/** The open branches of a search tree, lowest bound first. Past `mostKept` it turns depth first, which needs no more room. */
export class BranchQueue<Branch extends { bound: number }> {
  private readonly byNumber = new Map<number, Branch>();
  private readonly byBound = new MinHeap();
  private readonly stack: Branch[] = [];
  /** How many have ever been pushed. */
  pushed = 0;

  constructor(private readonly mostKept: number = Infinity) {}

  get isEmpty(): boolean {
    return this.byNumber.size + this.stack.length === 0;
  }

  /** Infinity if it is empty. */
  get lowestBound(): number {
    return this.stack.reduce((lowest, branch) => Math.min(lowest, branch.bound), this.byBound.topKey);
  }

  push(branch: Branch): void {
    this.pushed++;
    if (this.byNumber.size >= this.mostKept) {
      this.stack.push(branch);
    } else {
      this.byNumber.set(this.pushed, branch);
      this.byBound.push(branch.bound, this.pushed);
    }
  }

  pop(): Branch {
    if (this.stack.length > 0) return this.stack.pop() as Branch;
    const number = this.byBound.pop();
    const branch = this.byNumber.get(number) as Branch;
    this.byNumber.delete(number);
    return branch;
  }
}
