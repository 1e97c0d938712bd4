export const analysisJobs = {};
