import { formatNumber } from '../../shared/format';
import type { Attributes } from '../../shared/model/network';

/** A routed amount, whose far decimals are an accident of the routing. */
export const formatFlow = (amount: number): string =>
  formatNumber(amount >= 1000 ? Math.round(amount) : Number(amount.toPrecision(4)));

export const attributeFacts = (attributes: Attributes = {}): [string, string][] =>
  Object.entries(attributes).map(([name, value]) => [name, String(value)]);
