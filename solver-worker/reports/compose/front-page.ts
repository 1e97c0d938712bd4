import { describeMainRisk } from '../../../shared/analyses/describe';
import type { Analyses } from '../../../shared/analyses/types';
import { counted, formatNumber, formatPercent } from '../../../shared/format';
import { isCandidate } from '../../../shared/model/network';
import { fits, isInfeasible, type Infeasible, type Placement, type Result } from '../../../shared/result';
import { listNames } from '../../../shared/scenario/describe';
import { describeStanding, proveStanding, shownGap, describeVerdict, formatCost } from '../../../shared/verdict';
import type { Alert, Fact, Figure, FrontPage } from '../model';
import { roundedShare } from '../table';
import type { Subject } from '../subject';
import { siteChanges } from '../../../shared/site-changes';

type Summary = Omit<FrontPage, 'runs' | 'map'>;

const SITES_NAMED = 14;

export function alertsOf(subjects: readonly Subject[]): Alert[] {
  const { outcome } = subjects[0];
  const alerts: Alert[] = [];
  if (isInfeasible(outcome)) {
    const text = `Even with every candidate open, demand of ${formatNumber(outcome.unmetDemand)} goes unmet.`;
    alerts.push({ level: 'danger', title: 'No placement can fit', text });
  } else if (!fits(outcome)) {
    const text = 'These sites cannot meet all demand through the links as they are.';
    alerts.push({ level: 'danger', title: describeVerdict(outcome), text });
  }
  const stale = subjects.filter(({ scenario }) => scenario.outOfDate);
  if (stale.length > 0) {
    const some = stale.length < subjects.length;
    const names = listNames(stale, ({ scenario }) => `“${scenario.name}”`);
    const text = `${some ? `The inputs of ${names} have` : 'The scenario or its network has'} changed since. The figures describe the earlier inputs.`;
    alerts.push({ level: 'warning', title: some ? 'Some runs are out of date' : 'Out of date', text });
  }
  return alerts;
}

function describeOptimality(cost: number, bound: number, guarantee: string | null = null): string {
  const { optimal, gap } = proveStanding(cost, bound);
  if (optimal) return 'Proven optimal: no placement that fits costs less.';
  if (gap === null) {
    return `A cheaper placement may exist: this run proves no bound.${guarantee ? ` Its guarantee: ${guarantee}` : ''}`;
  }
  return `${describeStanding({ gap })}: it is proven that no placement that fits costs less than ${formatNumber(bound)}.`;
}

function gapFigure(cost: number, bound: number): Figure {
  const label = 'Above optimal';
  const { optimal, gap } = proveStanding(cost, bound);
  if (optimal) return { label, value: 0, kind: 'percent', caption: 'proven optimal' };
  if (gap === null) return { label, value: 'Unknown', kind: 'text', caption: 'no bound proven' };
  return { label, value: roundedShare(shownGap(gap)), kind: 'percent', caption: 'at most, proven' };
}

function placementFigures({ network, totalDemand }: Subject, { sources, cost, stretch }: Result): Figure[] {
  const candidates = counted(network.nodes.filter(isCandidate).length, 'candidate');
  const peak: Figure =
    stretch === null
      ? { label: 'Peak load', value: 'No limit', kind: 'text', caption: 'no capacity is enough' }
      : { label: 'Peak load', value: roundedShare(stretch), kind: 'percent', caption: 'of link capacity' };
  return [
    { label: 'Sites', value: sources.length, kind: 'number', caption: `of ${candidates}` },
    { label: 'Total cost', value: cost, kind: 'number', caption: `for demand of ${formatNumber(totalDemand)}` },
    peak,
  ];
}

function describeSites({ network, sites, nodeName }: Subject): string {
  const ids = sites.map((site) => network.nodes[site].id);
  const required = ids.filter((_, position) => network.nodes[sites[position]].required);
  const kept = required.length ? ` Required to be open: ${listNames(required, nodeName)}.` : '';
  return `${listNames(ids, nodeName, SITES_NAMED) || 'None'}.${kept}`;
}

function recommendation(subject: Subject, result: Result & Placement, risk: Fact[]): Summary {
  const { sources, cost } = result;
  const [count, money] = [counted(sources.length, 'site'), formatCost(cost)];
  const together = sources.length === 1 ? 'It meets' : 'Together they meet';
  return {
    headline: sources.length ? `Open ${count} at a total cost of ${money}` : 'No site is needed',
    lead: sources.length
      ? `${together} every demand at once, with no link over its capacity.`
      : 'This network has no demand to meet.',
    figures: [...placementFigures(subject, result), gapFigure(cost, subject.bound)],
    points: [
      ['The sites', describeSites(subject)],
      ['How near to optimal', describeOptimality(cost, subject.bound, result.guarantee)],
      ...risk,
    ],
  };
}

function describeRepair({ nodeName }: Subject, from: readonly string[], to: readonly string[]): string {
  const { opened, closed } = siteChanges(from, to);
  const steps = [`Also open ${listNames(opened, nodeName, 6)}.`];
  if (closed.length) steps.push(`Then do without ${listNames(closed, nodeName, 6)}.`);
  return steps.join(' ');
}

function describeShortfall({ regions: [worst], nodeName, linkName }: Subject): Fact[] {
  if (!worst) return [];
  const limit = worst.links.length
    ? `The links that limit it: ${listNames(worst.links, linkName)}.`
    : 'No link leads in.';
  return [['Largest shortfall', `${formatNumber(worst.shortfall)} at ${listNames(worst.nodes, nodeName)}. ${limit}`]];
}

function overloaded(subject: Subject, result: Result): Summary {
  const { sources, repaired, overloadedLinks, stretch } = result;
  const unmet = subject.routing?.unmetDemand ?? null;
  const points: Fact[] = [['The sites of this run', describeSites(subject)], ...describeShortfall(subject)];
  if (repaired) {
    const repair = describeRepair(subject, sources, repaired.sources);
    points.push(
      ['To make it fit', repair],
      ['How good the repair is', describeOptimality(repaired.cost, subject.bound)],
    );
  }
  if (overloadedLinks && stretch !== null) {
    const links = listNames(overloadedLinks, subject.linkName, 5);
    points.push(['Or widen links', `Keep these sites, and add ${formatPercent(stretch - 1)} capacity to ${links}.`]);
  }
  return {
    headline: 'Do not build this placement as it is',
    lead: repaired
      ? `The repaired placement fits: ${counted(repaired.sources.length, 'site')} at a total cost of ${formatNumber(repaired.cost)}. The figures below are those of the run before repair.`
      : 'It leaves demand unmet.',
    figures: [
      ...placementFigures(subject, result),
      { label: 'Unmet demand', value: unmet, kind: 'number', caption: 'within link capacities' },
    ],
    points,
  };
}

function infeasible(subject: Subject, { unmetDemand, regions }: Infeasible): Summary {
  const { totalDemand } = subject;
  const nodeCount = regions.reduce((count, region) => count + region.nodes.length, 0);
  return {
    headline: 'No choice of sites can meet this demand',
    lead: `${counted(regions.length, 'region needs', 'regions need')} more than the network can deliver. The inputs must change before sites can be chosen.`,
    figures: [
      { label: 'Total demand', value: totalDemand, kind: 'number', caption: 'over all nodes' },
      { label: 'Unmet demand', value: unmetDemand, kind: 'number', caption: 'with every site open' },
      {
        label: 'Share unmet',
        value: roundedShare(unmetDemand / totalDemand),
        kind: 'percent',
        caption: 'of all demand',
      },
      {
        label: 'Starved regions',
        value: regions.length,
        kind: 'number',
        caption: `with ${counted(nodeCount, 'node')}`,
      },
    ],
    points: [
      ...describeShortfall(subject),
      ['What would help', 'In each starved region: allow a site, raise a supply limit, or widen a link into it.'],
    ],
  };
}

export function summarise(subject: Subject, analyses: Analyses | null): Summary {
  const { outcome, network } = subject;
  if (isInfeasible(outcome)) return infeasible(subject, outcome);
  if (!fits(outcome)) return overloaded(subject, outcome);
  return recommendation(subject, outcome, analyses ? [['Main risk', describeMainRisk(analyses, network)]] : []);
}
