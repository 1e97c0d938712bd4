import type { ModelInputs } from '../shared/project';
import type { Progress } from '../shared/result';

/** A model's inputs with the imported network's bytes, which sit in shared memory so that no job copies them. */
export interface ModelRecipe extends ModelInputs {
  bytes: Uint8Array;
}

export interface JobContext {
  /** Throttled by the pool, so report freely. */
  progress(progress: Progress): void;
  /** True once the planner has pressed Stop. A job that does not end soon after is terminated. */
  stopped(): boolean;
}

/** Work for the pool. Input and output cross a thread boundary, so they are plain data. */
export type Job<Input, Output> = (input: Input, context: JobContext) => Output | Promise<Output>;
