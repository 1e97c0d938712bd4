/** Why a region gets less than it needs, and what would help. */
import { distanceOf, isCandidate } from '../../../shared/model/network';
import { positionsOf } from '../../../shared/model/item-list';
import type { StarvedRegion } from '../../../shared/result';
import type { Fact } from '../model';
import type { Subject } from '../subject';

const isOutOfReach = ({ outOfReach }: Subject, { nodes }: StarvedRegion): boolean =>
  nodes.length === 1 && outOfReach.has(nodes[0]);

/** The links into a region that could carry more if widened. One longer than the distance limit carries nothing. */
function widenableLinks({ network }: Subject, { links }: StarvedRegion): string[] {
  const reach = network.terms?.reach ?? Infinity;
  const positions = positionsOf(network.links);
  return links.filter((id) => distanceOf(network.links[positions.get(id) as number]) <= reach);
}

const isLimitedByDistance = (subject: Subject, region: StarvedRegion): boolean =>
  isOutOfReach(subject, region) || widenableLinks(subject, region).length < region.links.length;

/** The sites in a region that give all they can. When nothing fits, every candidate counts as open. */
function sitesAtTheirLimit(subject: Subject, { nodes }: StarvedRegion): string[] {
  return nodes.filter((id) => {
    const node = subject.network.nodes[subject.node(id)];
    return node.supply !== undefined && (subject.result ? subject.result.sources.includes(id) : isCandidate(node));
  });
}

export function describeLimits(subject: Subject, region: StarvedRegion): string {
  if (isOutOfReach(subject, region)) return 'The distance limit';
  const sites = sitesAtTheirLimit(subject, region);
  const limits = [
    subject.linkNames(widenableLinks(subject, region)),
    sites.length > 0 && `the supply of ${subject.siteNames(sites)}`,
    isLimitedByDistance(subject, region) && 'the distance limit',
  ];
  return limits.filter(Boolean).join('; ') || 'No link leads in';
}

export function describeShortfall(subject: Subject): Fact[] {
  const [worst] = subject.regions;
  if (!worst) return [];
  const onlyLinks =
    worst.links.length > 0 && !isLimitedByDistance(subject, worst) && sitesAtTheirLimit(subject, worst).length === 0;
  const limits = describeLimits(subject, worst);
  const why = limits.startsWith('No link')
    ? limits
    : `${onlyLinks ? 'The links that limit it' : 'Limited by'}: ${limits}`;
  const facts: Fact[] = [
    ['Largest shortfall', `${subject.amount(worst.shortfall)} at ${subject.placeNames(worst.nodes)}. ${why}.`],
  ];
  if (subject.outOfReach.size > 1) facts.push(['Out of reach', `${subject.placeNames([...subject.outOfReach])}.`]);
  return facts;
}

/** Only steps that can be taken: no site is suggested where none may open. */
export function describeRemedies(subject: Subject): Fact[] {
  const short = subject.regions.filter((region) => !isOutOfReach(subject, region));
  const links = [...new Set(short.flatMap((region) => widenableLinks(subject, region)))];
  const sites = short.flatMap((region) => sitesAtTheirLimit(subject, region));
  const cutOff = short.filter((region) => region.links.length + sitesAtTheirLimit(subject, region).length === 0);
  const steps = [
    subject.regions.some((region) => isLimitedByDistance(subject, region)) && 'Raise the distance limit.',
    sites.length > 0 && `Raise the supply limit of ${subject.siteNames(sites)}.`,
    links.length > 0 && `Widen ${subject.linkNames(links)}.`,
    cutOff.length > 0 && `Add a link to ${subject.placeNames(cutOff.flatMap((region) => region.nodes))}.`,
  ].filter(Boolean);
  return steps.length > 0 ? [['What would help', steps.join(' ')]] : [];
}
