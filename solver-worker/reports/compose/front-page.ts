import { showsDistances } from '../../../shared/model/link-figures';
import { describeMainRisk } from '../../../shared/analyses/describe';
import type { Analyses } from '../../../shared/analyses/types';
import { counted, formatPercent } from '../../../shared/format';
import { withoutTermKeys } from '../../../shared/model/terms';
import { doubtsAboutPlan } from '../../../shared/plan-doubts';
import { formatDistance, formatShare } from '../../../shared/quantities';
import { fits, isInfeasible, type Infeasible, type Placement, type Result } from '../../../shared/result';
import { listNames } from '../../../shared/scenario/describe';
import { siteChanges } from '../../../shared/site-changes';
import { describeStanding, describeVerdict } from '../../../shared/verdict';
import type { Alert, Fact, FrontPage } from '../model';
import type { Subject } from '../subject';
import { MOST_SITES_ON_PAGES } from './chapters';
import { describeAgainstToday, describeCostParts } from './costs';
import { splitCustomers } from './deliveries';
import { amountFigure, gapFigure, placementFigures } from './figures';
import { describeRemedies, describeShortfall } from './shortfalls';

type Summary = Omit<FrontPage, 'runs' | 'map'>;

export function alertsOf(subjects: readonly Subject[]): Alert[] {
  const { outcome, amount, network, result } = subjects[0];
  const alerts: Alert[] = [];
  if (isInfeasible(outcome)) {
    const unmet = `Even with every candidate open, demand of ${amount(outcome.unmetDemand)} goes unmet.`;
    const text = withoutTermKeys(outcome.reason ?? unmet);
    alerts.push({ level: 'danger', title: 'No placement can fit', text });
  } else if (!fits(outcome)) {
    const broken = withoutTermKeys(outcome.violations?.join(' ') ?? '');
    const title = broken ? 'Does not fit the terms' : describeVerdict(outcome);
    alerts.push({ level: 'danger', title, text: broken || 'These sites cannot meet all demand as things are.' });
  }
  const doubts = result ? doubtsAboutPlan(network, result.sources) : [];
  if (doubts.length > 0) alerts.push({ level: 'warning', title: 'Check the data', text: doubts.join(' ') });
  const stale = subjects.filter(({ scenario }) => scenario.outOfDate);
  if (stale.length > 0) {
    const some = stale.length < subjects.length;
    const names = listNames(stale, ({ scenario }) => `“${scenario.name}”`, Infinity);
    const text = `${some ? `The inputs of ${names} have` : 'The scenario or its network has'} changed since. The figures describe the earlier inputs.`;
    alerts.push({ level: 'warning', title: some ? 'Some runs are out of date' : 'Out of date', text });
  }
  return alerts;
}

function describeOptimality({ bound, standing, objective }: Subject, guarantee: string | null = null): string {
  const { optimal, gap } = standing;
  const isMoney = objective.kind === 'money';
  if (optimal) return `Proven optimal: no placement that fits ${isMoney ? 'costs less' : 'does better'}.`;
  if (gap === null) {
    const better = isMoney ? 'cheaper' : 'better';
    return `A ${better} placement may exist: this run proves no bound.${guarantee ? ` Its guarantee: ${guarantee}` : ''}`;
  }
  const least = objective.format(bound, { round: 'down' });
  return `${describeStanding({ gap })}: it is proven that no placement that fits ${isMoney ? 'costs less' : 'does better'} than ${least}.`;
}

function describeSites({ network, sites, siteNames }: Subject): string {
  const ids = sites.map((site) => network.nodes[site].id);
  const required = ids.filter((_, position) => network.nodes[sites[position]].required);
  const where = ids.length <= MOST_SITES_ON_PAGES ? 'under Sites' : undefined;
  const kept = required.length ? ` Required to be open: ${siteNames(required, where)}.` : '';
  return `${siteNames(ids, where) || 'None'}.${kept}`;
}

function describeService(subject: Subject): Fact[] {
  const { routing, network, underTerms, amount } = subject;
  if (!routing || !underTerms || routing.deliveries.site.length === 0) return [];
  const { mean, longest, beyondReach } = routing.service;
  const distance = (value: number): string => formatDistance(value, network.units);
  const split = splitCustomers(subject).length;
  const sentences = [
    showsDistances(network) && `Deliveries travel ${distance(mean)} on average, and at most ${distance(longest)}.`,
    beyondReach && `Supply, price or capacity brings ${amount(beyondReach)} from beyond the distance limit.`,
    `${split > 0 ? counted(split, 'customer is', 'customers are') : 'No customer is'} split between sites.`,
  ];
  return [['Service', sentences.filter(Boolean).join(' ')]];
}

function headlineOf({ objective, totalDemand }: Subject, { sources, cost }: Placement): string {
  if (sources.length === 0) return totalDemand === 0 ? 'No site is needed' : 'Open no site';
  const open = `Open ${counted(sources.length, 'site')}`;
  if (objective.kind === 'uncovered') return `${open} to cover ${formatShare(1 - cost / (totalDemand || 1))} of demand`;
  if (objective.kind === 'sites') return open;
  const total = objective.format(cost, { short: objective.units?.money !== undefined, period: true });
  return `${open} at a ${objective.kind === 'money' ? 'total cost' : 'score'} of ${total}`;
}

function leadOf({ network, routing, totalDemand, amount, standing }: Subject, { sources }: Placement): string {
  const unmet = routing?.unmetDemand ?? 0;
  if (totalDemand === 0) return 'This network has no demand to meet.';
  if (sources.length === 0) {
    return standing.optimal ? 'Under these terms, leaving all demand unmet does best.' : 'All demand goes unmet.';
  }
  const one = sources.length === 1;
  if (unmet > 0) {
    const share = formatShare(1 - unmet / totalDemand);
    return `${one ? 'It serves' : 'Together they serve'} ${share} of the demand, and ${one ? 'leaves' : 'leave'} ${amount(unmet)} unmet.`;
  }
  const limited = network.links.some(({ capacity }) => capacity !== null)
    ? 'link over its capacity'
    : 'site over its limit';
  return `${one ? 'It meets' : 'Together they meet'} every demand at once, with no ${limited}.`;
}

function recommendation(subject: Subject, result: Result & Placement, risk: Fact[]): Summary {
  return {
    headline: headlineOf(subject, result),
    lead: leadOf(subject, result),
    figures: [...placementFigures(subject, result), gapFigure(subject)],
    points: [
      ['The sites', describeSites(subject)],
      ...describeAgainstToday(subject),
      ...describeCostParts(subject),
      ...describeService(subject),
      ['How near to optimal', describeOptimality(subject, result.guarantee)],
      ...risk,
    ],
  };
}

function describeRepair({ siteNames }: Subject, from: readonly string[], to: readonly string[]): string {
  const { opened, closed } = siteChanges(from, to);
  if (opened.length === 0) return `Do without ${siteNames(closed)}.`;
  return `Also open ${siteNames(opened)}.${closed.length > 0 ? ` Then do without ${siteNames(closed)}.` : ''}`;
}

function unfit(subject: Subject, result: Result): Summary {
  const { sources, repaired, overloadedLinks, stretch, violations = [] } = result;
  const { objective } = subject;
  const unmet = subject.routing?.unmetDemand ?? 0;
  const points: Fact[] = [['The sites of this run', describeSites(subject)], ...describeShortfall(subject)];
  if (repaired) {
    points.push(
      ['To make it fit', describeRepair(subject, sources, repaired.sources)],
      ['How good the repair is', describeOptimality(subject)],
    );
  }
  if (overloadedLinks && stretch !== null && violations.length === 0) {
    const links = subject.linkNames(overloadedLinks);
    points.push(['Or widen links', `Keep these sites, and add ${formatPercent(stretch - 1)} capacity to ${links}.`]);
  }
  const price =
    repaired && objective.kind === 'money'
      ? ` at a total cost of ${objective.format(repaired.cost, { period: true })}`
      : '';
  const fault = unmet > 0 ? 'It leaves demand unmet.' : 'It does not keep to the terms.';
  return {
    headline: 'Do not build this placement as it is',
    lead: repaired
      ? `The repaired placement fits: ${counted(repaired.sources.length, 'site')}${price}. The figures below are those of the run before repair.`
      : fault,
    figures: [...placementFigures(subject, result), amountFigure(subject, 'Unmet demand', unmet, 'within every limit')],
    points,
  };
}

function infeasible(subject: Subject, { unmetDemand, regions, leastSites }: Infeasible): Summary {
  const { totalDemand } = subject;
  const demand = amountFigure(subject, 'Total demand', totalDemand, 'over all nodes');
  if (regions.length === 0) {
    const remedy = leastSites === undefined ? 'Ask for fewer sites.' : `Allow at least ${counted(leastSites, 'site')}.`;
    return {
      headline: 'No choice of sites can keep to these terms',
      lead: 'The limit on the number of sites must change before sites can be chosen.',
      figures: [demand],
      points: [['What would help', remedy]],
    };
  }
  const nodeCount = regions.reduce((count, region) => count + region.nodes.length, 0);
  return {
    headline: 'No choice of sites can meet this demand',
    lead: `${counted(regions.length, 'region needs', 'regions need')} more than the network can deliver. The inputs must change before sites can be chosen.`,
    figures: [
      demand,
      amountFigure(subject, 'Unmet demand', unmetDemand, 'with every site open'),
      { label: 'Share unmet', value: unmetDemand / totalDemand, kind: 'share', caption: 'of all demand' },
      { label: 'Regions short', value: regions.length, kind: 'number', caption: `with ${counted(nodeCount, 'node')}` },
    ],
    points: [...describeShortfall(subject), ...describeRemedies(subject)],
  };
}

export function summarise(subject: Subject, analyses: Analyses | null): Summary {
  const { outcome, network, scenario } = subject;
  if (isInfeasible(outcome)) return infeasible(subject, outcome);
  if (!fits(outcome)) return unfit(subject, outcome);
  const risk: Fact[] = analyses ? [['Main risk', describeMainRisk(analyses, network, scenario)]] : [];
  return recommendation(subject, outcome, risk);
}
