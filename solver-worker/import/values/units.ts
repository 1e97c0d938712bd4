export interface Unit {
  name: string;
  family: 'rate' | 'power' | 'mass' | 'count';
  /** In the family's smallest unit. */
  size: number;
}

const PREFIXES = ['', 'k', 'M', 'G', 'T'];
const powerOf = (prefix: string): number => PREFIXES.findIndex((known) => known.toLowerCase() === prefix.toLowerCase());

function prefixed(prefix: string, symbol: string, family: Unit['family'], size: number = 1): Unit {
  const power = powerOf(prefix);
  return { name: PREFIXES[power] + symbol, family, size: size * 1000 ** power };
}

export function knownUnit(text: string): Unit | undefined {
  const bytes = /^([kKMGT]?)(?:B\/s|Bps|[Bb]ytes?\/s)$/.exec(text);
  if (bytes) return prefixed(bytes[1], 'B/s', 'rate', 8);
  const bits = /^([kmgt]?)(?:bps|b\/s|bits?\/s(?:ec)?|bitps|bits?)$/i.exec(text);
  if (bits) return prefixed(bits[1], 'bps', 'rate');
  const watts = /^([kmgt]?)w$/i.exec(text);
  if (watts) return prefixed(watts[1], 'W', 'power');
  if (/^kgs?$/i.test(text)) return { name: 'kg', family: 'mass', size: 1 };
  if (/^lbs?$/i.test(text)) return { name: 'lb', family: 'mass', size: 0.45359237 };
  if (/^(t|[Tt]onnes?)$/.test(text)) return { name: 't', family: 'mass', size: 1000 };
  if (text === 'kt') return { name: 'kt', family: 'mass', size: 1e6 };
  return undefined;
}

/** The usual units that amounts in this one can be converted to, itself included. */
export function unitsLike({ name, family }: Unit): string[] {
  const usual = {
    rate: ['bps', 'kbps', 'Mbps', 'Gbps', 'Tbps'],
    power: ['W', 'kW', 'MW', 'GW'],
    mass: ['kg', 't'],
    count: [],
  };
  return [...new Set([...usual[family], name])];
}

/** "10G" is a line speed where rates are about; elsewhere "5k" and "2M" are just large numbers. */
export function shorthandUnit(text: string, amongRates: boolean): Unit | undefined {
  if (amongRates) return /^[kKMGT]$/.test(text) ? prefixed(text, 'bps', 'rate') : undefined;
  if (/^(k|K|thousand)$/.test(text)) return { name: text, family: 'count', size: 1e3 };
  if (/^(M|mn|[Mm]io\.?|million)$/.test(text)) return { name: text, family: 'count', size: 1e6 };
  return /^(bn|billion)$/.test(text) ? { name: text, family: 'count', size: 1e9 } : undefined;
}

/** Parts the unit of "4k pallets" or "£1.2m/yr" into its multiplier, if it has one, and the rest. */
export function splitMultiplier(unit: string): { multiplier?: string; rest: string } {
  const [first] = unit.split(/[ /]/);
  const isMultiplier = first === 'm' || shorthandUnit(first, false) !== undefined;
  return isMultiplier ? { multiplier: first, rest: unit.slice(first.length).trim() } : { rest: unit };
}

/** The unit that a header states, known to us or not: "Capacity (Gbps)", "demand_kg", "MW Load". */
export function unitInHeader(header: string): string | undefined {
  // The Topology Zoo's name for a speed in bit/s.
  if (header === 'LinkSpeedRaw') return 'bps';
  const bracketed = /[([]([^()[\]]+)[)\]]/.exec(header);
  if (bracketed) return bracketed[1].trim().replace(/^in /, '');
  return header.split(/[\s_-]+/).find((word) => word.length > 1 && knownUnit(word));
}
