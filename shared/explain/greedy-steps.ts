import { counted, formatNumber } from '../format';
import { subtract, sum } from '../model/decimal';
import { costOf, demandOf, indexById, labelOf, type Network } from '../model/network';
import type { GreedyExplanation } from './explanation';
import type { Objective } from '../objective';
import { formatAmount, formatMoney } from '../quantities';

/** The share of an amount that may be left over from adding up its parts. */
const ROUNDING = 1e-12;

export interface GreedyStep {
  site: string;
  name: string;
  required: boolean;
  cost: number;
  gain: number;
  saving?: number;
  /** After this step. */
  unmet: number;
  /** Closed again at the end. */
  closed: boolean;
}

/** Greedy's order of opening, read against its network. Step 0 is the start, and step k follows the k-th opening. */
export class GreedySteps {
  readonly steps: GreedyStep[];
  readonly totalDemand: number;
  readonly nodeIndex: Map<string, number>;
  /** For each node, the step after which all its demand is met; null if the explanation does not say. */
  private readonly metAt: Float64Array | null;

  constructor(
    private readonly explanation: GreedyExplanation,
    network: Network,
    sources: readonly string[],
    private readonly objective: Objective,
  ) {
    const kept = new Set(sources);
    this.nodeIndex = indexById(network.nodes);
    this.totalDemand = sum(network.nodes.map(demandOf));
    let unmet = this.totalDemand;
    this.steps = explanation.order.map(({ site, gain, saving }) => {
      const node = network.nodes[this.nodeIndex.get(site) ?? -1] ?? { id: site };
      unmet = subtract(unmet, gain);
      if (unmet <= ROUNDING * this.totalDemand) unmet = 0;
      const closed = !kept.has(site);
      return { site, name: labelOf(node), required: !!node.required, cost: costOf(node), gain, saving, unmet, closed };
    });
    this.metAt = explanation.won ? this.findWhenMet(network, explanation.won) : null;
  }

  get closed(): GreedyStep[] {
    return this.steps.filter((step) => step.closed);
  }

  unmetAfter(step: number): number {
    return this.steps[step - 1]?.unmet ?? this.totalDemand;
  }

  /** Indices of the nodes that got more at this step. */
  nodesWonAt(step: number): number[] {
    return (this.explanation.won?.[step - 1] ?? []).flatMap(({ node }) => this.nodeIndex.get(node) ?? []);
  }

  nodesShortAfter(step: number): number[] {
    const short: number[] = [];
    this.metAt?.forEach((metAt, node) => metAt > step && short.push(node));
    return short;
  }

  /** The step at which the node opens as a site, or else at which its demand is met. */
  stepOf(node: number): number | null {
    const opening = this.steps.findIndex(({ site }) => this.nodeIndex.get(site) === node);
    const metAt = this.metAt?.[node] ?? 0;
    if (opening >= 0) return opening + 1;
    return metAt > 0 && metAt < Infinity ? metAt : null;
  }

  /** Under the covering goals every site counts alike, and its price is nothing to tell. */
  get pricesSites(): boolean {
    return this.objective.kind === 'money' || this.objective.kind === 'score';
  }

  /** Under a penalty of 1 a saving is only the gain again. */
  get hasSavings(): boolean {
    return this.pricesSites && this.steps.some(({ saving }) => saving !== undefined);
  }

  describe(step: number): string {
    const { units, label, format } = this.objective;
    const left = this.unmetAfter(step);
    const still =
      left > 0
        ? `Still unmet: ${formatAmount(left)} of ${formatAmount(this.totalDemand, units)}.`
        : 'All demand is met.';
    if (step === 0) return `No site is open yet. ${still}`;

    const { name, required, cost, gain, saving } = this.steps[step - 1];
    const price = this.pricesSites ? ` at a cost of ${formatMoney(cost, units)}` : '';
    const opens = required ? `${name} must be open` : `${name} opens${price}`;
    const nodeCount = this.nodesWonAt(step).length;
    const where = nodeCount > 0 ? ` at ${counted(nodeCount, 'node')}` : '';
    const wins = gain > 0 ? `wins ${formatAmount(gain, units)} of demand${where}` : 'wins no new demand';
    const total =
      saving && this.hasSavings
        ? ` ${saving < 0 && gain > 0 ? 'With that served, the' : 'The'} ${label.toLowerCase()} ${saving > 0 ? 'falls' : 'rises'} by ${format(Math.abs(saving))}.`
        : '';
    return `${opens}, and ${wins}.${total} ${still}`;
  }

  describeEnd(): string {
    const { closed, steps } = this;
    if (closed.length === 0) {
      return `No site is worth closing, so ${steps.length === 1 ? 'it stays' : 'all stay'} open.`;
    }
    const freed = formatMoney(sum(closed.map(({ cost }) => cost)), this.objective.units);
    const frees = this.pricesSites ? `frees ${freed} of site cost, and ` : '';
    const staying = formatNumber(steps.length - closed.length);
    const them = closed.length === 1 ? 'it' : 'them';
    return `The plan can now do without ${counted(closed.length, 'site')}. Closing ${them} ${frees}leaves ${staying} open.`;
  }

  private findWhenMet(network: Network, won: NonNullable<GreedyExplanation['won']>): Float64Array {
    const lacking = network.nodes.map(demandOf);
    const metAt = Float64Array.from(lacking, (demand) => (demand > 0 ? Infinity : 0));
    won.forEach((gains, at) => {
      for (const { node, amount } of gains) {
        const v = this.nodeIndex.get(node);
        if (v === undefined) continue;
        lacking[v] -= amount;
        if (lacking[v] <= ROUNDING * demandOf(network.nodes[v])) metAt[v] = at + 1;
      }
    });
    // Demands too fine to compute with were rounded down, and a trace of them is never won.
    const isAllMet = this.unmetAfter(won.length) === 0;
    return isAllMet ? metAt.map((step) => Math.min(step, won.length)) : metAt;
  }
}
