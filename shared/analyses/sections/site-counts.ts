import { least } from 'd3-array';
import { costPartLabels, costPartsIn } from '../../cost-parts';
import { counted } from '../../format';
import { siteChanges } from '../../site-changes';
import type { Subject } from '../section';
import type { SolvedStep } from '../steps';
import type { SiteCounts, SiteCountStep } from '../types';
import { chartOf, tableOf } from './layout';
import { describeProof, ifSolved, isImprovable, isSolved, partColumns, stepCaveats } from './steps';
import { describeChange, sentences, type SectionBody, type Wording } from './wording';

type Solved = SiteCountStep & SolvedStep;

function summarise(steps: readonly SiteCountStep[], wording: Wording): string[] {
  const { objective, total } = wording;
  const solved = steps.filter(isSolved);
  const best = least(solved, ({ cost }) => cost);
  const tooFew = steps.findLast((step) => step.status === 'infeasible' && step.siteCount < (best?.siteCount ?? 0));
  if (!best) return ['No placement was found with any of these numbers of sites.'];

  const at = solved.indexOf(best);
  const beside = (other: Solved | undefined): string | undefined =>
    other &&
    `${other.optimal ? 'Going to' : 'The best plan found with'} ${counted(other.siteCount, 'site')} ${describeChange(other.cost - best.cost, wording)}.`;
  const range = `${steps[0].siteCount} to ${counted(steps[steps.length - 1].siteCount, 'site')}`;
  const lowest = `${objective.label.toLowerCase()}${solved.every(({ optimal }) => optimal) ? '' : ' found'}`;
  return sentences(
    `${steps.length > 1 ? `From ${range}, the` : 'The'} ${objective.kind === 'uncovered' ? 'least' : 'lowest'} ${lowest} is ${total(best.cost)}, with ${counted(best.siteCount, 'site')}.`,
    beside(solved[at - 1]),
    beside(solved[at + 1]),
    tooFew && `With ${counted(tooFew.siteCount, 'site')} or fewer, nothing fits.`,
  );
}

export function describeSiteCounts({ steps }: SiteCounts, wording: Wording): SectionBody {
  const { placement, objective, sites, total } = wording;
  const solved = steps.filter(isSolved);
  const parts = costPartsIn(solved.map(({ costs }) => costs));
  const hasLengths = wording.network.links.some(({ length }) => length !== undefined);

  function describeChanges(sources: readonly string[], most?: number): string {
    const { opened, closed } = siteChanges(placement.sources, sources);
    const changes = sentences(
      opened.length > 0 && `Opens ${sites(opened, most)}.`,
      closed.length > 0 && `Closes ${sites(closed, most)}.`,
    );
    return changes.join(' ') || 'This is the plan.';
  }

  function subject(step: SiteCountStep): Subject {
    if (!isSolved(step)) {
      return { nodes: [], links: [], detail: `${counted(step.siteCount, 'site')}. ${step.reason ?? 'Nothing fits.'}` };
    }
    const label = `The best ${step.siteCount === 1 ? 'site' : counted(step.siteCount, 'site')}${step.optimal ? '' : ' found'}`;
    const detail = `${label}: ${total(step.cost)}. ${describeChanges(step.sources, 12)}`;
    return { nodes: [], links: [], detail, placement: { label, sources: step.sources } };
  }

  const isThePlan = ({ sources }: Solved): boolean =>
    sources.length === placement.sources.length && siteChanges(placement.sources, sources).opened.length === 0;
  // The last number that is too few says all that the earlier ones would.
  const listed = steps.filter((step, at) => step.status !== 'infeasible' || steps[at + 1]?.status !== 'infeasible');
  return {
    summary: summarise(steps, wording).join(' '),
    caveats: stepCaveats(steps),
    improvable: isImprovable(steps),
    charts: chartOf(solved, objective, {
      kind: 'columns',
      title: `${objective.label} by number of sites`,
      xLabel: 'Sites',
      yLabel: objective.label,
      measure: 'total',
      parts: parts.map((part) => costPartLabels[part]),
      marked: solved.findIndex(isThePlan),
      point: ({ siteCount, cost, costs }) => ({
        x: siteCount,
        y: cost,
        parts: parts.map((part) => costs?.[part] ?? 0),
      }),
      subject,
    }),
    tables: [
      ...tableOf(listed, objective, {
        title: 'Cost by number of sites',
        columns: [
          { label: 'Sites', numeric: true, cell: ({ siteCount }) => siteCount },
          objective.kind !== 'sites' && {
            label: objective.label,
            measure: 'total',
            cell: ifSolved(({ cost }) => cost),
          },
          ...partColumns(steps),
          hasLengths && { label: 'Mean distance', measure: 'distance', cell: ifSolved(({ service }) => service?.mean) },
          { label: 'Proof', cell: (step) => describeProof(step, wording) },
        ],
        subject,
      }),
      ...tableOf(solved, objective, {
        title: 'Changes from this plan',
        columns: [
          { label: 'Sites', numeric: true, cell: ({ siteCount }) => siteCount },
          { label: 'Changes', cell: ({ sources }) => describeChanges(sources, 6) },
        ],
        subject,
      }),
    ],
  };
}
