import { z } from 'zod';
import { linkAmountNames, nodeAmountNames, type LinkAmount } from '../model/fields';
import { termsSchema } from '../model/terms';

export const sides = ['sites', 'customers'] as const;

/** Of a network in which only the sites may open, and lanes run from them to the customers. */
export type Side = (typeof sides)[number];

export const measures = ['distances', 'times', 'costs', 'capacities'] as const;

/** What the numbers between pairs of places can be, besides demand. */
export type Measure = (typeof measures)[number];

export const tableRoleSchema = z.enum(['nodes', ...sides, 'links', 'demands', 'matrix', ...measures, 'ignore']);

/** `demands` is a list of nodes or of origin-destination pairs; `matrix` is demand with destinations across. */
export type TableRole = z.infer<typeof tableRoleSchema>;

export const fieldSchema = z.enum([
  ...nodeAmountNames,
  ...linkAmountNames,
  ...(['id', 'label', 'candidate', 'required', 'lon', 'lat', 'x', 'y'] as const),
  ...(['source', 'target', 'lanes', 'directed', 'twoWay', 'reverseCapacity', 'targetDemand'] as const),
  ...(['origin', 'destination', 'inflow', 'netDemand', 'period'] as const),
  ...(['kind', 'inUse', 'town', 'state', 'country', 'postcode', 'attribute', 'ignore'] as const),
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

export const lanesSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('all') }),
  /** So many sites for each customer. */
  z.object({ kind: z.literal('nearest'), count: z.number().int().positive() }),
  z.object({ kind: z.literal('within'), distance: z.number().nonnegative() }),
]);

export type Lanes = z.infer<typeof lanesSchema>;

/** How lanes are made from positions. */
export const laneOptionsSchema = z.object({
  lanes: lanesSchema.optional(),
  distanceUnit: z.enum(['km', 'mi']).optional(),
  /** A lane's length as a multiple of the straight distance. */
  detour: z.number().positive().optional(),
});

export type LaneOptions = z.infer<typeof laneOptionsSchema>;

/** The choices that are one word of a few. Each has a flag of its name. */
export const wordChoices = {
  unknownNodes: ['add', 'drop'],
  repeatedIds: ['first', 'merge'],
  /** `blank` treats a value that cannot be read as a gap, which the fill rules then see. */
  unreadable: ['blank', 'drop'],
  decimal: ['point', 'comma'],
  mirrored: ['parallel', 'one-way', 'once'],
  similarIds: ['same', 'different'],
  sharedIds: ['same', 'different'],
  hiddenRows: ['keep', 'drop'],
  blankMarks: ['no', 'yes'],
  nearEnds: ['join', 'apart'],
  repeatedDemand: ['once', 'sum'],
  matrixRows: sides,
  doubtfulTowns: ['likeliest', 'unplaced'],
  unplaced: ['drop', 'keep'],
  unpriced: ['forbid', 'allow'],
  unpricedLanes: ['drop', 'keep'],
  matrixZeros: ['lane', 'none'],
  thousands: ['multiply', 'keep'],
  planPeriod: ['hour', 'day', 'week', 'month', 'quarter', 'year'],
} as const;

export type WordChoice = keyof typeof wordChoices;

const wordSchemas = Object.fromEntries(
  Object.entries(wordChoices).map(([key, words]) => [key, z.enum(words).optional()]),
) as unknown as { [Key in WordChoice]: z.ZodOptional<z.ZodType<(typeof wordChoices)[Key][number]>> };

/** The planner's answers to all that the files leave open. */
export const importOptionsSchema = z.object({
  name: z.string().trim().min(1).max(200).optional(),
  /** For links that do not say so themselves. */
  directed: z.boolean().optional(),
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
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
  ...wordSchemas,
  ...laneOptionsSchema.shape,
  /** Laid over any that the files state. */
  terms: termsSchema.optional(),
  /** Of demand that is given for several: a period's name, `peak`, `sum`, `mean` or `each`. */
  period: z.string().optional(),
  /** The days of a year that count, to convert days and weeks to months and years. */
  daysPerYear: z.number().positive().max(366).optional(),
  /** Multiplies a column's numbers. */
  factors: z.array(z.object({ table: z.string().optional(), column: z.string(), factor: z.number() })).optional(),
  /** Words of a status column that mean "not in use", besides the usual ones. */
  switchedOff: z.array(z.string()).optional(),
  /** For towns whose rows name none. */
  country: z.string().optional(),
  /** Where a town of the files is: `at` is "LAT,LON" or a town that the gazetteer has. */
  places: z.array(z.object({ name: z.string(), at: z.string() })).optional(),
  /** Topics of the questions whose first reading is right. */
  accepted: z.array(z.string()).optional(),
});

export type ImportOptions = z.infer<typeof importOptionsSchema>;

export type FilledField = keyof NonNullable<ImportOptions['fill']>;

const NODE_FIELDS: readonly Field[] = [
  ...(['id', 'label', ...nodeAmountNames, 'candidate', 'required'] as const),
  ...(['lon', 'lat', 'x', 'y', 'town', 'state', 'country', 'postcode'] as const),
  ...(['kind', 'inUse', 'period', 'netDemand', 'inflow'] as const),
];

/** What a column can mean in each kind of table, besides `attribute` and `ignore`. */
export const fieldsOfRole: Record<TableRole, readonly Field[]> = {
  nodes: NODE_FIELDS,
  sites: NODE_FIELDS,
  customers: NODE_FIELDS,
  links: [
    ...(['source', 'target', ...linkAmountNames, 'id', 'directed', 'twoWay', 'lanes'] as const),
    ...(['reverseCapacity', 'inUse', 'targetDemand'] as const),
  ],
  demands: ['origin', 'destination', 'demand', 'inflow', 'netDemand', 'period', 'inUse'],
  matrix: ['origin', 'demand'],
  distances: ['origin', 'destination', 'length'],
  times: ['origin', 'destination', 'length'],
  costs: ['origin', 'destination', 'unitCost'],
  capacities: ['origin', 'destination', 'capacity'],
  ignore: [],
};

export const isSide = (role: string | undefined): role is Side => sides.some((side) => side === role);
export const isMeasure = (role: string | undefined): role is Measure => measures.some((measure) => measure === role);

/** What a table of each measure gives its links. */
export const fieldOfMeasure: Record<Measure, LinkAmount> = {
  distances: 'length',
  times: 'length',
  costs: 'unitCost',
  capacities: 'capacity',
};

/** These are compared with each other, so they must end in one unit. */
export const flowFields: readonly Field[] = [
  'demand',
  'inflow',
  'netDemand',
  'targetDemand',
  'supply',
  'capacity',
  'reverseCapacity',
];

const AMOUNT_FIELDS = new Set<Field>([...nodeAmountNames, ...linkAmountNames, ...flowFields]);

export const isAmountField = (field: Field): boolean => AMOUNT_FIELDS.has(field);
