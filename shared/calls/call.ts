import { z } from 'zod';

/** One call from the window: the schema that guards its input, and the type of its answer. */
export interface Call<Input, Output> {
  input: z.ZodType<Input>;
  /** Never set: it only carries the type. */
  output?: Output;
}

export const call =
  <Output>() =>
  <Input>(input: z.ZodType<Input>): Call<Input, Output> => ({ input });

export const noInput = z.object({});
export const rowId = z.number().int().positive();
export const modelRef = z.union([z.object({ scenarioId: rowId }), z.object({ runId: rowId })]);

/** Stands for a file that the user picked. The window never names a path. */
export const fileToken = z.string().min(1).max(100);

/** Chosen by the window, so that it can follow a long call's progress and stop it. */
export const taskId = z.string().min(1).max(100);
