import type { ErrorCode } from '../../shared/errors';

/** A public contract. Success is 0. */
export const exitCodes: Record<ErrorCode | 'infeasible', number> = {
  infeasible: 1,
  'bad-input': 2,
  storage: 2,
  'not-applicable': 3,
  limit: 3,
  internal: 70,
  cancelled: 130,
};
