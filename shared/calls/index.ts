import { analysisCalls } from './analysis-calls';
import type { Call } from './call';
import { importCalls } from './import-calls';
import { mapCalls } from './map-calls';
import { mergeCalls } from './merge-calls';
import { projectCalls } from './project-calls';
import { reportCalls } from './report-calls';
import { runCalls } from './run-calls';
import { comparisonCalls } from './comparison-calls';

/** Everything that the window may ask. Electron's IPC and the browser host both serve this one list. */
export const calls = {
  ...projectCalls,
  ...runCalls,
  ...importCalls,
  ...mapCalls,
  ...analysisCalls,
  ...reportCalls,
  ...mergeCalls,
  ...comparisonCalls,
};

export type InputOf<Declared> = Declared extends Call<infer Input, unknown> ? Input : never;
export type OutputOf<Declared> = Declared extends Call<unknown, infer Output> ? Output : never;

export type CallName = keyof typeof calls;
export type CallInput<Name extends CallName> = InputOf<(typeof calls)[Name]>;
export type CallOutput<Name extends CallName> = OutputOf<(typeof calls)[Name]>;
