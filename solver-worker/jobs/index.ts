import { analysisJobs } from './analysis-jobs';
import { importJobs } from './import-jobs';
import { mapJobs } from './map-jobs';
import { projectJobs } from './project-jobs';
import { reportJobs } from './report-jobs';
import { solveJobs } from './solve-jobs';
import { placeJobs } from './place-jobs';

/** Everything that the pool can run. */
export const jobs = {
  ...solveJobs,
  ...projectJobs,
  ...importJobs,
  ...placeJobs,
  ...mapJobs,
  ...analysisJobs,
  ...reportJobs,
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
