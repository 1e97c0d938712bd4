import type { reportCalls } from '../../shared/calls/report-calls';
import type { Handlers } from './services';

export const reportHandlers: Handlers<typeof reportCalls> = {};
