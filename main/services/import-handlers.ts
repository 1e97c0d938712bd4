import type { importCalls } from '../../shared/calls/import-calls';
import type { Handlers } from './services';

export const importHandlers: Handlers<typeof importCalls> = {};
