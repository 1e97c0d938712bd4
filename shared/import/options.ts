import { z } from 'zod';

export const tableRoleSchema = z.enum(['nodes', 'links', 'demands', 'matrix', 'ignore']);

/** `demands` is a list of nodes or of origin-destination pairs; `matrix` has origins down and destinations across. */
export type TableRole = z.infer<typeof tableRoleSchema>;

export const fieldSchema = z.enum([
  'id',
  'label',
  'demand',
  'cost',
  'candidate',
  'required',
  'supply',
  'lon',
  'lat',
  'x',
  'y',
  'source',
  'target',
  'capacity',
  'lanes',
  'directed',
  'twoWay',
  'unitCost',
  'origin',
  'destination',
  'inflow',
  'attribute',
  'ignore',
]);

/** What a column means. */
export type Field = z.infer<typeof fieldSchema>;

/** Null is unlimited, which only a capacity can be. */
const fillValue = z.number().nonnegative().nullable();

const fillRuleSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('constant'), value: fillValue }),
  z.object({ kind: z.literal('category'), column: z.string(), values: z.array(z.tuple([z.string(), fillValue])) }),
  z.object({ kind: z.literal('median') }),
  z.object({ kind: z.literal('module') }),
]);

export type FillRule = z.infer<typeof fillRuleSchema>;

/** Tried in order: the first that has a value for a gap fills it. */
const fillRules = z.array(fillRuleSchema).optional();

/** The planner's answers to all that the files leave open. */
export const importOptionsSchema = z.object({
  name: z.string().trim().min(1).max(200).optional(),
  /** For links that do not say so themselves. */
  directed: z.boolean().optional(),
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  /** What amounts with units are converted to, and what the bare numbers beside them are in. */
  unit: z.string().optional(),
  layer: z.string().optional(),
  tables: z.array(z.object({ table: z.string(), role: tableRoleSchema })).optional(),
  /** Counted from 1; 0 says that the table has no header. */
  headerRows: z.array(z.object({ table: z.string(), row: z.number().int().nonnegative() })).optional(),
  /** Without `table`, a choice holds in every table that has such a column. */
  columns: z.array(z.object({ table: z.string().optional(), column: z.string(), field: fieldSchema })).optional(),
  fill: z.object({ capacity: fillRules, demand: fillRules, cost: fillRules }).optional(),
  /** Lets the capacity rules replace capacities of 0 too. */
  fillZeros: z.boolean().optional(),
  unknownNodes: z.enum(['add', 'drop']).optional(),
  repeatedIds: z.enum(['first', 'merge']).optional(),
  /** `blank` treats a value that cannot be read as a gap, which the fill rules then see. */
  unreadable: z.enum(['blank', 'drop']).optional(),
});

export type ImportOptions = z.infer<typeof importOptionsSchema>;

export type FilledField = keyof NonNullable<ImportOptions['fill']>;

/** What a column can mean in each kind of table, besides `attribute` and `ignore`. */
export const fieldsOfRole: Record<TableRole, readonly Field[]> = {
  nodes: ['id', 'label', 'demand', 'cost', 'candidate', 'required', 'supply', 'lon', 'lat', 'x', 'y'],
  links: ['source', 'target', 'capacity', 'id', 'directed', 'twoWay', 'unitCost', 'lanes'],
  demands: ['origin', 'destination', 'demand', 'inflow'],
  matrix: ['origin', 'demand'],
  ignore: [],
};
