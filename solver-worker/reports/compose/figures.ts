/** The large figures of the front page. */
import { hasLimitedLinks, showsDistances } from '../../../shared/model/link-figures';
import { counted } from '../../../shared/format';
import { withUnit } from '../../../shared/measures';
import { isCandidate } from '../../../shared/model/network';
import { eachPeriod, formatAmount, formatDistance } from '../../../shared/quantities';
import type { Result } from '../../../shared/result';
import { shownGap } from '../../../shared/verdict';
import type { Figure } from '../model';
import type { Subject } from '../subject';
import { roundedShare } from '../table';

export function amountFigure({ objective, network }: Subject, label: string, value: number, caption: string): Figure {
  const unit = network.units?.amount;
  const heading = withUnit(label, 'amount', objective);
  return {
    label,
    heading,
    value,
    kind: 'number',
    text: formatAmount(value),
    caption: unit ? `${unit}, ${caption}` : caption,
  };
}

export function gapFigure({ standing: { optimal, gap } }: Subject): Figure {
  const label = 'Above optimal';
  if (optimal) return { label, value: 0, kind: 'percent', caption: 'proven optimal' };
  if (gap === null) return { label, value: 'Unknown', kind: 'text', caption: 'no bound proven' };
  return { label, value: roundedShare(shownGap(gap)), kind: 'percent', caption: 'at most, proven' };
}

function costFigure(subject: Subject, cost: number | null): Figure {
  const { objective, totalDemand, amount, network } = subject;
  const label = objective.kind === 'money' ? 'Total cost' : objective.label;
  if (objective.kind === 'sites') return amountFigure(subject, 'Demand', totalDemand, 'over all nodes');
  if (cost === null) return { label, value: 'Not priced', kind: 'text', caption: 'the demand cannot be met' };
  if (objective.kind === 'uncovered')
    return amountFigure(subject, 'Not covered', cost, `of ${formatAmount(totalDemand)}`);
  const period = eachPeriod(network.units).trim();
  const served = `for ${network.units?.amount ? '' : 'demand of '}${amount(totalDemand)}`;
  return {
    label,
    heading: withUnit(label, 'total', objective),
    value: cost,
    kind: 'number',
    text: objective.format(cost, { short: network.units?.money !== undefined }),
    caption: period ? `${period}, ${served}` : served,
  };
}

/** Under terms, the distance where it is known. Otherwise how full the links must be, or else the sites. */
function serviceFigure({ network, routing, underTerms, objective, sites }: Subject, stretch: number | null): Figure {
  if (underTerms && routing && showsDistances(network)) {
    const { mean, longest } = routing.service;
    const [label, text] = ['Mean distance', formatDistance(mean, network.units)];
    const caption = `the longest is ${formatDistance(longest, network.units)}`;
    return { label, heading: withUnit(label, 'distance', objective), value: mean, kind: 'number', text, caption };
  }
  if (underTerms && routing && !hasLimitedLinks(network)) {
    if (sites.every((v) => network.nodes[v].supply === undefined)) {
      const served = new Set(routing.deliveries.customer).size;
      return { label: 'Customers served', value: served, kind: 'number', caption: 'with no limit on supply' };
    }
    const load = sites.reduce(
      (most, v) => Math.max(most, routing.supplied[v] / (network.nodes[v].supply || Infinity)),
      0,
    );
    return { label: 'Fullest site', value: roundedShare(load), kind: 'percent', caption: 'of its supply limit' };
  }
  const label = underTerms ? 'Least load possible' : 'Peak load';
  if (stretch === null) return { label, value: 'No limit', kind: 'text', caption: 'no capacity is enough' };
  if (!hasLimitedLinks(network)) return { label, value: 0, kind: 'percent', text: '–', caption: 'no link has a limit' };
  return { label, value: roundedShare(stretch), kind: 'percent', caption: 'of link capacity' };
}

export function placementFigures(subject: Subject, { sources, cost, stretch }: Result): Figure[] {
  const candidates = counted(subject.network.nodes.filter(isCandidate).length, 'candidate');
  return [
    { label: 'Sites', value: sources.length, kind: 'number', caption: `of ${candidates}` },
    costFigure(subject, cost),
    serviceFigure(subject, stretch),
  ];
}
