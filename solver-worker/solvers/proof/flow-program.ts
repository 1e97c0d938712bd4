/**
 * The linear relaxation of the flow model. Its columns are the optional sites y, the arcs' flows f, what each site with
 * handling gives, and each customer's unmet demand z. For each node v,
 *
 *     flow in - flow out + output_v y_v + z_v >= demand_v.
 *
 * Amounts and costs are scaled by powers of two, which is exact.
 */
import { graphOf } from '../../flow/graph';
import { exactScale, type Columns, type LinearSolution, type Program, type Row } from '../linear/program';
import { columnsOfSites, siteColumns, SiteProgram } from './site-program';
import { flagged, optionalSites } from '../../model/problem';
import type { FlowModel } from './flow-model';

export const NO_COLUMN = -1;
/** What the incumbent spends on an average site costs about this much in the program, which suits HiGHS's tolerances. */
const TYPICAL_COST = 256;

export interface FlowColumns {
  /** The whole units of amount in one unit of a column. */
  amountUnit: number;
  /** Per node, or NO_COLUMN. */
  site: Int32Array;
  unmet: Int32Array;
  /** Per arc of the graph, or NO_COLUMN. */
  flow: Int32Array;
}

export const emptyRow = (lower: number): Row => ({ indices: [], values: [], lower, upper: Infinity });

export function addTerm(row: Row, column: number, value: number): void {
  if (column === NO_COLUMN || value === 0) return;
  row.indices.push(column);
  row.values.push(value);
}

function buildFlowModel(model: FlowModel, costUnit: number): { columns: Columns; rows: Row[]; layout: FlowColumns } {
  const { problem, pricing, output, needsFlows } = model;
  const customers = problem.demand.filter((demand) => demand > 0);
  const { first, mate, link, capacity } = graphOf(problem);
  const amountUnit = exactScale(problem.totalDemand / customers.length);
  const columns = siteColumns(problem, (site) => pricing.siteCost[site] / costUnit);
  const addColumn = (price: number, most: number): number => {
    columns.lower.push(0);
    columns.upper.push(most / amountUnit);
    return columns.cost.push((price * amountUnit) / costUnit) - 1;
  };
  const layout: FlowColumns = {
    amountUnit,
    site: columnsOfSites(problem),
    unmet: Int32Array.from(problem.demand, (demand) =>
      demand > 0 && pricing.penalty < Infinity ? addColumn(pricing.penalty, demand) : NO_COLUMN,
    ),
    flow: Int32Array.from(capacity, (most, arc) =>
      most > 0 && needsFlows ? addColumn(pricing.linkPrice[link[arc]], most) : NO_COLUMN,
    ),
  };

  const rows: Row[] = [];
  for (let v = 0; v < problem.nodeCount && needsFlows; v++) {
    const balance = emptyRow(problem.demand[v] / amountUnit);
    for (let arc = first[v]; arc < first[v + 1]; arc++) {
      addTerm(balance, layout.flow[arc], -1);
      addTerm(balance, layout.flow[mate[arc]], 1);
    }
    addTerm(balance, layout.unmet[v], 1);
    rows.push(balance);
    if (output[v] === 0) continue;

    // With no handling to pay, a site may as well give all that it can, and that needs no column.
    if (pricing.handling[v] === 0 && !problem.required[v]) {
      addTerm(balance, layout.site[v], output[v] / amountUnit);
      continue;
    }
    const given = addColumn(pricing.handling[v], output[v]);
    addTerm(balance, given, 1);
    if (!problem.required[v])
      rows.push({ ...emptyRow(0), indices: [layout.site[v], given], values: [output[v] / amountUnit, -1] });
  }
  return { columns, rows, layout };
}

function countRows({ problem, pricing }: FlowModel): Row[] {
  const required = flagged(problem.required).length;
  const indices = optionalSites(problem).map((_, column) => column);
  const lower = pricing.minSites - required;
  const upper = pricing.maxSites - required;
  return lower > 0 || upper < indices.length ? [{ indices, values: indices.map(() => 1), lower, upper }] : [];
}

export class FlowProgram<Solver extends Program> extends SiteProgram<Row, Solver> {
  readonly layout: FlowColumns;
  /** Of the required sites, which the program leaves out. */
  readonly fixedCost: number;

  constructor(model: FlowModel, costPerSite: number, createSolver: (columns: Columns) => Solver) {
    const costUnit = exactScale(costPerSite / TYPICAL_COST);
    const { columns, rows, layout } = buildFlowModel(model, costUnit);
    super(model.problem, createSolver(columns), costUnit);
    this.program.addRows([...rows, ...countRows(model)]);
    this.layout = layout;
    this.fixedCost = flagged(model.problem.required).reduce((sum, site) => sum + model.pricing.siteCost[site], 0);
  }

  override take(solution: LinearSolution): number {
    return super.take(solution) + this.fixedCost;
  }

  addCuts(rows: readonly Row[]): void {
    this.addCutRows(rows, rows);
  }
}
