/** What a transport rate multiplies on a given network, in words that a planner can check against an invoice. */
import { formatAsTyped } from '../../shared/format';
import { multiply } from '../../shared/model/decimal';
import { pricedBy } from '../../shared/model/link-figures';
import { tariffOf, type Network } from '../../shared/model/network';
import type { Units } from '../../shared/model/units';
import { formatDistance, formatMoney } from '../../shared/quantities';
import { namesIn } from '../../shared/item-names';
import { oneUnit } from './goal-words';
import { inReadingOrder } from '../ui/reading-order';

const ROAD_UNITS = /^(km|kilomet(re|er)s?|mi|miles?)$/i;
const ROAD_EXAMPLE = 100;

/** A round distance of the size that this network's links have. */
function roundDistance({ links }: Network, units: Units): number {
  if (ROAD_UNITS.test(units.distance ?? '')) return ROAD_EXAMPLE;
  const mean = links.reduce((total, link) => total + tariffOf(link), 0) / links.length;
  return mean > 0 ? 10 ** Math.round(Math.log10(mean)) : 1;
}

/** What goes after the rate's field: "£ per pallet per km". */
export function rateUnit(network: Network, units: Units = {}): string {
  const basis = pricedBy(network);
  if (basis === 'unitCost') return '× each link’s unit cost';
  const over = basis === 'hops' ? 'link' : (units.distance ?? 'unit of length');
  return `${units.money ?? ''} per ${oneUnit(units)} per ${over}`.trim();
}

/** "1 pallet over 100 km costs £2." With no rate yet, what to enter. */
export function rateMeaning(rate: number | null, network: Network, units: Units = {}): string {
  const basis = pricedBy(network);
  const one = `1 ${oneUnit(units)}`;
  const price = (tariff: number): string => formatMoney(multiply(rate ?? 0, tariff), units);

  if (basis === 'unitCost') {
    const advice = 'Enter 1 if the links’ unit costs are money already.';
    const link = network.links.find(({ unitCost }) => unitCost) ?? network.links[0];
    if (rate === null) return advice;
    const example = `${one} on ${inReadingOrder(namesIn(network).link(link.id))} costs ${price(tariffOf(link))}.`;
    return rate === 1 ? example : `${example} ${advice}`;
  }
  if (basis === 'hops') {
    return rate === null ? `Enter what ${one} costs over one link.` : `${one} over one link costs ${price(1)}.`;
  }
  const over = (length: number): string =>
    units.distance ? formatDistance(length, units) : `a length of ${formatAsTyped(length)}`;
  if (rate === null) return `Enter what ${one} costs over ${over(1)}.`;
  const distance = roundDistance(network, units);
  return `${one} over ${over(distance)} costs ${price(distance)}.`;
}
