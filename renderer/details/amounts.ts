import { formatNumber } from '../../shared/format';
import type { Attributes } from '../../shared/model/network';

export const formatLimit = (limit: number | null | undefined): string =>
  limit === null || limit === undefined ? 'Unlimited' : formatNumber(limit);

export const attributeFacts = (attributes: Attributes = {}): [string, string][] =>
  Object.entries(attributes).map(([name, value]) => [name, String(value)]);
