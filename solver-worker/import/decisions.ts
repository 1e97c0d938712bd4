import type { Answer, Decision, UnsettledPlace } from '../../shared/import/decision';
import type { Field, ImportOptions, TableRole } from '../../shared/import/options';
import { tableName, type Column, type RawTable } from './table';

/** An answer with neither choice nor entry agrees with what was done, and `--accept` is its flag. */
export type DraftAnswer = Omit<Answer, 'choice'> & { choice?: ImportOptions };

export interface Draft {
  topic: string;
  text: string;
  evidence: string;
  answers?: DraftAnswer[];
  places?: UnsettledPlace[];
}

/** All that one import works out about its files, in the order in which it is met. */
export class Decisions {
  readonly all: Decision[] = [];

  constructor(private readonly options: ImportOptions) {}

  /** A doubt that could change the answer. */
  ask(draft: Draft): void {
    if (!this.options.accepted?.includes(draft.topic)) this.add('question', draft);
  }

  /** A sure decision that the planner might not expect. */
  tell(draft: Draft): void {
    this.add('notable', draft);
  }

  note(draft: Draft): void {
    this.add('plain', draft);
  }

  private add(standing: Decision['standing'], { answers = [], ...draft }: Draft): void {
    if (this.all.some(({ topic }) => topic === draft.topic)) return;
    const completed = answers.map((answer): Answer => {
      if (answer.choice || answer.entry) return { choice: {}, ...answer };
      return { taken: true, ...answer, choice: { accepted: [draft.topic] } };
    });
    this.all.push({ ...draft, standing, answers: completed });
  }
}

/** What every step needs in order to follow the planner's choices, and to record its own. */
export interface ImportContext {
  options: ImportOptions;
  decisions: Decisions;
}

export const topicOf = (kind: string, table: RawTable, column?: Column): string =>
  [kind, table.part ?? table.file, ...(column ? [column.name] : [])].join(':');

export const roleChoice = (role: TableRole, ...tables: RawTable[]): ImportOptions => ({
  tables: tables.map((table) => ({ table: tableName(table), role })),
});

export const columnChoice = (table: RawTable, column: Column, field: Field): ImportOptions => ({
  columns: [{ table: tableName(table), column: column.name, field }],
});

export const factorChoice = (table: RawTable, column: Column, factor: number): ImportOptions => ({
  factors: [{ table: tableName(table), column: column.name, factor }],
});
