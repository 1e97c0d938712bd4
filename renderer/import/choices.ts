/** The planner's choices as values: each function gives new options. */
import { z } from 'zod';
import type { FileHandle } from '../../shared/bridge';
import {
  fieldOfMeasure,
  importOptionsSchema,
  isMeasure,
  type Field,
  type ImportOptions,
  type TableRole,
} from '../../shared/import/options';

const givenAnswerSchema = z.object({ question: z.string(), label: z.string(), choice: importOptionsSchema });

/** Its question is no longer asked, so this is what shows that it can be changed. */
export type GivenAnswer = z.infer<typeof givenAnswerSchema>;

const notOf =
  (table: string) =>
  (choice: { table?: string }): boolean =>
    choice.table !== table;

/** What was chosen for a table's columns means nothing once its role or header changes. */
const withoutColumnsOf = (options: ImportOptions, table: string): ImportOptions => ({
  ...options,
  columns: options.columns?.filter(notOf(table)),
});

export const withRole = (options: ImportOptions, table: string, role: TableRole): ImportOptions => ({
  ...withoutColumnsOf(options, table),
  tables: [...(options.tables?.filter(notOf(table)) ?? []), { table, role }],
});

export const withHeaderRow = (options: ImportOptions, table: string, row: number): ImportOptions => ({
  ...withoutColumnsOf(options, table),
  headerRows: [...(options.headerRows?.filter(notOf(table)) ?? []), { table, row }],
});

/** The table's role is pinned too, so that no later guess changes what the field belongs to. */
export function withField(
  options: ImportOptions,
  table: string,
  role: TableRole,
  column: string,
  field: Field,
): ImportOptions {
  const isSingle =
    field !== 'attribute' &&
    field !== 'ignore' &&
    role !== 'matrix' &&
    !(isMeasure(role) && field === fieldOfMeasure[role]);
  const kept = options.columns?.filter(
    (choice) => choice.table !== table || (choice.column !== column && !(isSingle && choice.field === field)),
  );
  return { ...withRole(options, table, role), columns: [...(kept ?? []), { table, column, field }] };
}

export function withoutFile(options: ImportOptions, file: string): ImportOptions {
  const elsewhere = ({ table = '' }: { table?: string }): boolean => table !== file && !table.startsWith(`${file}:`);
  const { tables, columns, headerRows, factors } = options;
  return {
    ...options,
    tables: tables?.filter(elsewhere),
    columns: columns?.filter(elsewhere),
    headerRows: headerRows?.filter(elsewhere),
    factors: factors?.filter(elsewhere),
  };
}

const storageKey = (files: readonly FileHandle[]): string =>
  `import-choices:${files
    .map(({ name }) => name)
    .sort()
    .join('/')}`;

/** Kept by the files' names, for importing them again after they change. */
export function rememberChoices(files: readonly FileHandle[], options: ImportOptions, given: GivenAnswer[]): void {
  try {
    localStorage.setItem(storageKey(files), JSON.stringify({ ...options, name: undefined, given }));
  } catch {
    // Full storage costs only a convenience.
  }
}

export function recallChoices(files: readonly FileHandle[]): { options: ImportOptions; given: GivenAnswer[] } {
  try {
    const stored = importOptionsSchema.extend({ given: z.array(givenAnswerSchema).default([]) });
    const { given, ...options } = stored.parse(JSON.parse(localStorage.getItem(storageKey(files)) ?? '{}'));
    return { options, given };
  } catch {
    return { options: {}, given: [] };
  }
}
