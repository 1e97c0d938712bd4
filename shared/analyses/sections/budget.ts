import { counted, formatNumber } from '../../format';
import { listNames } from '../../scenario/describe';
import type { Budget, CoveragePoint, Purchase } from '../types';
import { chartOf, sentences, servedShare, tableOf, type SectionBody, type Wording } from './wording';

const MILESTONE = 0.9;

export function describeBudget(budget: Budget, { names }: Wording): SectionBody {
  const { totalDemand, byCost, bySiteCount, buildOrder, forBudget, forSiteCount, complete } = budget;
  const share = (served: number): string => servedShare(served, totalDemand);
  const percent = ({ served }: CoveragePoint): number =>
    totalDemand > 0 ? Math.floor((served / totalDemand) * 1e4) / 100 : 100;
  const purchases: (Purchase & { label: string })[] = [];
  if (forBudget) purchases.push({ ...forBudget, label: `A budget of ${formatNumber(forBudget.limit)}` });
  if (forSiteCount) purchases.push({ ...forSiteCount, label: `At most ${counted(forSiteCount.limit, 'site')}` });

  const last = byCost.at(-1);
  const most = byCost.find(({ served }) => served >= MILESTONE * totalDemand);
  const reach = (point: CoveragePoint): string =>
    `${share(point.served)} of demand can be served for ${formatNumber(point.cost)}, with ${counted(point.siteCount, 'site')}.`;
  return {
    summary: sentences(
      ...purchases.map(
        ({ label, served, sources, cost }) => `${label}: ${reach({ served, cost, siteCount: sources.length })}`,
      ),
      purchases.length === 0 && most && most !== last && reach(most),
      purchases.length === 0 && last && reach(last),
    ).join(' '),
    caveats: sentences(
      !complete && 'Partial: time ran out before the search was finished.',
      'The curves show the best placements found, and better ones may exist.',
    ),
    improvable: !complete || purchases.some(({ optimal }) => !optimal),
    charts: [
      ...chartOf(
        { kind: 'steps', title: 'Demand served for the money spent', xLabel: 'Cost', yLabel: 'Demand served (%)' },
        byCost,
        (point) => ({ x: point.cost, y: percent(point) }),
      ),
      ...chartOf(
        { kind: 'steps', title: 'Demand served by the sites opened', xLabel: 'Sites', yLabel: 'Demand served (%)' },
        bySiteCount,
        (point) => ({ x: point.siteCount, y: percent(point) }),
      ),
    ],
    tables: [
      ...tableOf(
        'Best placement found',
        purchases,
        [
          { label: 'Limit', cell: ({ label }) => label },
          { label: 'Cost', numeric: true, cell: ({ cost }) => cost },
          { label: 'Served', numeric: true, cell: ({ served }) => served },
          { label: 'Share', numeric: true, cell: ({ served }) => share(served) },
          {
            label: 'Proof',
            cell: ({ optimal, upperBound }) =>
              optimal
                ? 'Optimal'
                : upperBound < totalDemand
                  ? `None serves over ${formatNumber(upperBound)}`
                  : 'No bound proven',
          },
          { label: 'Sites', cell: ({ sources }) => listNames(sources, names.node) || 'None' },
        ],
        ({ label, sources }) => ({
          nodes: [],
          links: [],
          detail: `Sites: ${listNames(sources, names.node, 12) || 'none'}.`,
          placement: { label, sources },
        }),
      ),
      ...tableOf(
        "This placement's sites, best value first",
        buildOrder,
        [
          { label: 'Step', numeric: true, cell: ({ siteCount }) => siteCount },
          { label: 'Site', cell: ({ site }) => names.node(site) },
          { label: 'Spent so far', numeric: true, cell: ({ cost }) => cost },
          { label: 'Served so far', numeric: true, cell: ({ served }) => served },
          { label: 'Share', numeric: true, cell: ({ served }) => share(served) },
        ],
        (step) => ({
          nodes: [step.site],
          links: [],
          detail: reach(step),
          placement: {
            label: `The first ${counted(step.siteCount, 'site')}`,
            sources: buildOrder.slice(0, step.siteCount).map(({ site }) => site),
          },
        }),
      ),
    ],
  };
}
