import type { analysisCalls } from '../../shared/calls/analysis-calls';
import type { Handlers } from './services';

export const analysisHandlers: Handlers<typeof analysisCalls> = {};
