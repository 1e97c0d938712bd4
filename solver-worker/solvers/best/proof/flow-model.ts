import { bundledGraphOf } from '../../../flow/graph';
import type { Reduction } from '../reduce/reduce';
import { exactScale, LEAST_COEFFICIENT, type Columns, type Row } from './program';

/**
 * Appends a column for the net flow between each pair of neighbours, and returns a row for each node: what flows in,
 * plus the site's share of its reach, covers the demand. `pairPrice` charges each unit along a pair's forward arc.
 */
export function addFlowModel(
  { problem, reach }: Pick<Reduction, 'problem' | 'reach'>,
  columns: Columns,
  columnOf: Int32Array,
  pairPrice: Float64Array,
): Row[] {
  const { first, link, forward, mate, capacity } = bundledGraphOf(problem);
  const ownDemand = problem.demand.reduce((sum, demand, v) => (problem.required[v] ? sum : sum + demand), 0);
  const unit = exactScale(ownDemand / problem.nodeCount);
  const firstFlowColumn = columns.cost.length;
  forward.forEach((arc, pair) => {
    columns.cost.push(pairPrice[pair] * unit);
    columns.lower.push(-capacity[mate[arc]] / unit);
    columns.upper.push(capacity[arc] / unit);
  });
  return Array.from(problem.demand, (demand, v): Row => {
    const lower = (demand - (problem.required[v] ? problem.supply[v] : 0)) / unit;
    const row: Row = { indices: [], values: [], lower, upper: Infinity };
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      row.indices.push(firstFlowColumn + link[arc]);
      row.values.push(forward[link[arc]] === arc ? -1 : 1);
    }
    if (columnOf[v] < 0) return row;
    row.indices.push(columnOf[v]);
    row.values.push(Math.max(LEAST_COEFFICIENT, reach[v] / unit));
    return row;
  });
}
