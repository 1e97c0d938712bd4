/** The total by part, the terms that it was found under, and how it stands against today's sites. */
import { describeSaving } from '../../../shared/baseline';
import { costPartLabels, costPartsIn } from '../../../shared/cost-parts';
import { counted, formatAsTyped } from '../../../shared/format';
import { pricedBy, showsDistances } from '../../../shared/model/link-figures';
import { termLabels, termsInForce, type TermName } from '../../../shared/model/terms';
import { formatDistance, formatShare, oneOf } from '../../../shared/quantities';
import type { ScenarioFacts } from '../../../shared/reports/facts';
import { fits, type CostParts } from '../../../shared/result';
import { siteChanges } from '../../../shared/site-changes';
import type { Block, Chapter, Fact } from '../model';
import type { Subject } from '../subject';
import { measured, pickColumns, tabulate, type ReportTable } from '../table';
import { splitCustomers, tidy } from './deliveries';

function explainTerm(term: TermName, value: number, { network, objective }: Subject): string {
  const { units = {} } = network;
  const unit = units.amount ? oneOf(units.amount) : 'unit';
  const price = units.money && objective.kind === 'money' ? objective.format(value) : formatAsTyped(value);
  if (term === 'transportRate') {
    const over = { length: units.distance ? `1 ${oneOf(units.distance)}` : 'a distance of 1', hops: 'one link' };
    const basis = pricedBy(network);
    return basis === 'length' || basis === 'hops'
      ? `1 ${unit} over ${over[basis]} costs ${price}`
      : `1 ${unit} on a link costs ${value === 1 ? '' : `${formatAsTyped(value)} times `}the link’s unit cost`;
  }
  if (term === 'reach') return `a place is served only if an open site lies within ${formatDistance(value, units)}`;
  if (term === 'unmetPenalty') {
    return objective.kind === 'uncovered'
      ? 'demand may go uncovered'
      : `demand may go unmet, at ${price} for 1 ${unit}`;
  }
  return `${term === 'minSites' ? 'at least' : 'at most'} ${counted(value, 'site')}`;
}

export function describeTermsInForce(subject: Subject): Fact[] {
  const { network } = subject;
  const { terms = {} } = network;
  const exact = terms.maxSites !== undefined && terms.minSites === terms.maxSites;
  const phrases = termsInForce(terms).flatMap((term) => {
    if (exact && term === 'minSites') return [];
    const value = terms[term] as number;
    return exact && term === 'maxSites' ? `exactly ${counted(value, 'site')}` : explainTerm(term, value, subject);
  });
  const text = phrases.join('; ');
  return text ? [['Terms', `${text[0].toUpperCase()}${text.slice(1)}.`]] : [];
}

/** Today's figures, where they are something to measure against. */
function comparableToday({ scenario: { today }, result, objective }: Subject): ScenarioFacts['today'] {
  return today && result && fits(result) && describeSaving(result.cost, today, objective).kind !== 'unfit'
    ? today
    : undefined;
}

export function describeAgainstToday({ scenario: { today }, result, objective, siteNames }: Subject): Fact[] {
  if (!today || !result || !fits(result)) return [];
  const { headline, detail } = describeSaving(result.cost, today, objective);
  const { opened, closed } = siteChanges([...today.sources, ...today.ignored], result.sources);
  const changes = [
    opened.length > 0 && `The plan opens ${siteNames(opened)}.`,
    closed.length > 0 && `${opened.length > 0 ? 'It' : 'The plan'} closes ${siteNames(closed)}.`,
  ];
  return [['Against today', [`${headline}.`, detail, ...changes].filter(Boolean).join(' ')]];
}

/** The front page's line. */
export function describeCostParts({ routing, result, objective }: Subject): Fact[] {
  const parts = costPartsIn([routing?.costs]);
  const total = result?.cost;
  if (!routing || !total || parts.length < 2 || objective.kind !== 'money') return [];
  const each = parts.map((part) => {
    const cost = routing.costs[part];
    return `${costPartLabels[part]} ${objective.format(cost, { short: true })} (${formatShare(cost / total)})`;
  });
  return [['Cost by part', each.join(' · ')]];
}

function costsTable(subject: Subject, costs: CostParts, total: number): ReportTable {
  const today = comparableToday(subject);
  const before = today && (today.costs ?? { sites: today.cost ?? 0, transport: 0, handling: 0, unmet: 0 });
  const rows = [
    ...costPartsIn([costs, before]).map((part) => ({
      label: costPartLabels[part],
      cost: costs[part],
      was: before?.[part],
    })),
    { label: 'Total', cost: total, was: today?.cost ?? undefined },
  ];
  const table = tabulate('', rows, [
    ['part', 'Part', 'text', ({ label }) => label],
    ['cost', today ? 'This plan' : 'Cost', 'number', ({ cost }) => cost],
    ['share', 'Share', 'share', ({ cost }) => (total > 0 ? cost / total : null)],
    ['today', 'Today', 'number', ({ was }) => was],
    ['change', 'Change', 'number', ({ cost, was }) => (was === undefined ? null : tidy(cost - was))],
  ]);
  const { columns } = measured(table, subject.objective, { cost: 'money', today: 'money', change: 'money' });
  const signed = columns.map((column) => ({ ...column, signed: column.key === 'change' }));
  const keys = columns.map(({ key }) => key);
  return pickColumns({ ...table, columns: signed, marked: rows.length - 1 }, keys);
}

/** None where the total is only the sites', or is not money. */
export function costsChapter(subject: Subject): Chapter | null {
  const { routing, result, objective, network } = subject;
  if (!routing || typeof result?.cost !== 'number' || objective.kind !== 'money') return null;
  if (costPartsIn([routing.costs]).every((part) => part === 'sites')) return null;
  const period = network.units?.period ? ` Costs are for one ${network.units.period}.` : '';
  const today = comparableToday(subject);
  const facts: Fact[] = [];
  if (today?.service && showsDistances(network)) {
    const beside = (key: 'mean' | 'longest'): string =>
      `${formatDistance(routing.service[key], network.units)}, against ${formatDistance(today.service?.[key] ?? 0, network.units)} today.`;
    facts.push(['Mean distance', beside('mean')], ['Longest distance', beside('longest')]);
  }
  const blocks: Block[] = [
    { kind: 'text', text: `Deliveries take the cheapest routes that the sites’ and links’ limits allow.${period}` },
    { kind: 'table', table: costsTable(subject, routing.costs, result.cost) },
  ];
  return { title: 'Cost by part', blocks: facts.length > 0 ? [...blocks, { kind: 'facts', facts }] : blocks };
}

type Line = [key: string, label: string, value: number | null | undefined, today?: number | null, unit?: string];

/** The plan in figures, one to a row, for a workbook or a CSV file. */
export function summaryTable(subject: Subject): ReportTable {
  const { routing, result, objective, network, totalDemand, bound } = subject;
  const { units = {}, terms = {} } = network;
  const today = comparableToday(subject);
  const unit = { money: units.money, uncovered: units.amount, sites: undefined, score: undefined }[objective.kind];
  const priced = typeof result?.cost === 'number' ? routing?.costs : undefined;
  const service = showsDistances(network) ? routing?.service : undefined;
  const saving = today && typeof today.cost === 'number' && priced ? tidy(today.cost - (result?.cost ?? 0)) : null;
  const termUnits = {
    transportRate: undefined,
    reach: units.distance,
    minSites: undefined,
    maxSites: undefined,
    unmetPenalty: unit,
  };
  const lines: Line[] = [
    ['siteCount', 'Open sites', result?.sources.length, today?.sources.length],
    ['cost', objective.label, result?.cost, today?.cost, unit],
    ...costPartsIn([priced, today?.costs]).map((part): Line => [
      `costs.${part}`,
      `Of which ${costPartLabels[part].toLowerCase()}`,
      priced?.[part],
      today?.costs?.[part],
      unit,
    ]),
    ['saving', 'Saving against today', saving, null, unit],
    ['lowerBound', 'Proven lower bound', result && bound, null, unit],
    ['totalDemand', 'Demand', totalDemand, null, units.amount],
    ['unmetDemand', 'Unmet demand', routing?.unmetDemand, today?.unmetDemand, units.amount],
    ['service.mean', 'Mean distance', service?.mean, today?.service?.mean, units.distance],
    ['service.longest', 'Longest distance', service?.longest, today?.service?.longest, units.distance],
    ['service.beyondReach', 'From beyond the limit', service?.beyondReach, today?.service?.beyondReach, units.amount],
    ['splitCustomers', 'Customers split between sites', routing && splitCustomers(subject).length],
    ...termsInForce(terms).map((term): Line => [`terms.${term}`, termLabels[term], terms[term], null, termUnits[term]]),
  ];
  const known = lines.filter(([, , value]) => typeof value === 'number');
  return tabulate('Costs and terms', known, [
    ['label', 'Figure', 'text', ([, label]) => label],
    ['value', 'This plan', 'number', ([, , value]) => value],
    ['today', 'Today', 'number', ([, , , was]) => was],
    ['unit', 'Unit', 'text', ([, , , , of]) => of],
    ['key', 'Key', 'text', ([key]) => key],
  ]);
}
