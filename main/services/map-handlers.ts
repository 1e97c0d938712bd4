import type { mapCalls } from '../../shared/calls/map-calls';
import type { Handlers } from './services';

export const mapHandlers: Handlers<typeof mapCalls> = {};
