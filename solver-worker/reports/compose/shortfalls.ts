/** Why a region gets less than it needs, and what would help. */
import { isCandidate } from '../../../shared/model/network';
import { isInfeasible, type StarvedRegion } from '../../../shared/result';
import type { Fact } from '../model';
import type { Subject } from '../subject';

const outOfReach = new WeakMap<Subject, Set<string>>();

function isOutOfReach(subject: Subject, { nodes }: StarvedRegion): boolean {
  const { outcome, routing } = subject;
  const ids = outOfReach.get(subject) ?? new Set(isInfeasible(outcome) ? outcome.outOfReach : routing?.outOfReach);
  outOfReach.set(subject, ids);
  return nodes.length === 1 && ids.has(nodes[0]);
}

/** The sites in a region that give all they can. When nothing fits, every candidate counts as open. */
function sitesAtTheirLimit(subject: Subject, { nodes }: StarvedRegion): string[] {
  return nodes.filter((id) => {
    const node = subject.network.nodes[subject.node(id)];
    const isOpen = subject.result ? subject.result.sources.includes(id) : isCandidate(node);
    return node.supply !== undefined && isOpen;
  });
}

export function describeLimits(subject: Subject, region: StarvedRegion): string {
  if (isOutOfReach(subject, region)) return 'The distance limit';
  const sites = sitesAtTheirLimit(subject, region);
  const limits = [subject.linkNames(region.links), sites.length > 0 && `the supply of ${subject.siteNames(sites)}`];
  return limits.filter(Boolean).join('; ') || 'No link leads in';
}

export function describeShortfall(subject: Subject): Fact[] {
  const [worst] = subject.regions;
  if (!worst) return [];
  const onlyLinks = worst.links.length > 0 && sitesAtTheirLimit(subject, worst).length === 0;
  const limits = describeLimits(subject, worst);
  const why = limits.startsWith('No link')
    ? limits
    : `${onlyLinks ? 'The links that limit it' : 'Limited by'}: ${limits}`;
  return [['Largest shortfall', `${subject.amount(worst.shortfall)} at ${subject.placeNames(worst.nodes)}. ${why}.`]];
}

/** Only steps that can be taken: no site is suggested where none may open. */
export function describeRemedies(subject: Subject): Fact[] {
  const short = subject.regions.filter((region) => !isOutOfReach(subject, region));
  const links = [...new Set(short.flatMap((region) => region.links))];
  const sites = short.flatMap((region) => sitesAtTheirLimit(subject, region));
  const cutOff = short.filter((region) => region.links.length + sitesAtTheirLimit(subject, region).length === 0);
  const steps = [
    short.length < subject.regions.length && 'Raise the distance limit.',
    sites.length > 0 && `Raise the supply limit of ${subject.siteNames(sites)}.`,
    links.length > 0 && `Widen ${subject.linkNames(links)}.`,
    cutOff.length > 0 && `Add a link to ${subject.placeNames(cutOff.flatMap((region) => region.nodes))}.`,
  ].filter(Boolean);
  return steps.length > 0 ? [['What would help', steps.join(' ')]] : [];
}
