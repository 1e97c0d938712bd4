import { counted } from '../../format';
import { withUnit } from '../../measures';
import type { BudgetAnswer, CoveragePoint, Purchase } from '../types';
import { chartOf, tableOf } from './layout';
import { sentences, servedShare, type SectionBody, type Wording } from './wording';

const MILESTONE = 0.9;

export function describeBudget(budget: BudgetAnswer, { names, objective, sites, money, amount }: Wording): SectionBody {
  const { totalDemand, byCost, bySiteCount, buildOrder, forBudget, forSiteCount, complete } = budget;
  const isMoney = objective.kind === 'money';
  const share = (served: number): string => servedShare(served, totalDemand);
  const percent = ({ served }: CoveragePoint): number =>
    totalDemand > 0 ? Math.floor((served / totalDemand) * 1e4) / 100 : 100;
  const purchases: (Purchase & { label: string })[] = [];
  if (forBudget) purchases.push({ ...forBudget, label: `A budget of ${money(forBudget.limit)}` });
  if (forSiteCount) purchases.push({ ...forSiteCount, label: `At most ${counted(forSiteCount.limit, 'site')}` });

  const curve = isMoney ? byCost : bySiteCount;
  const last = curve.at(-1);
  const most = curve.find(({ served }) => served >= MILESTONE * totalDemand);
  const describePoint = ({ served, cost, siteCount }: CoveragePoint): string =>
    `${share(served)} of demand can be served ${isMoney ? `for ${money(cost)}, ` : ''}with ${counted(siteCount, 'site')}.`;
  const describeProof = ({ optimal, upperBound }: Purchase): string => {
    if (optimal) return 'Optimal';
    return upperBound < totalDemand ? `None serves over ${amount(upperBound)}` : 'No bound proven';
  };
  const frame = { kind: 'steps', yLabel: 'Demand served (%)' } as const;

  return {
    summary: sentences(
      ...purchases.map(
        (bought) => `${bought.label}: ${describePoint({ ...bought, siteCount: bought.sources.length })}`,
      ),
      purchases.length === 0 && most && most !== last && describePoint(most),
      purchases.length === 0 && last && describePoint(last),
    ).join(' '),
    caveats: sentences(
      !complete && 'Partial: time ran out before the search was finished.',
      'The curves show the best placements found, and better ones may exist.',
    ),
    improvable: !complete || purchases.some(({ optimal }) => !optimal),
    charts: [
      ...chartOf(isMoney ? byCost : [], objective, {
        ...frame,
        title: 'Demand served for the money spent',
        xLabel: withUnit('Cost of sites', 'money', objective),
        point: (point) => ({ x: point.cost, y: percent(point) }),
      }),
      ...chartOf(bySiteCount, objective, {
        ...frame,
        title: 'Demand served by the sites opened',
        xLabel: 'Sites',
        point: (point) => ({ x: point.siteCount, y: percent(point) }),
      }),
    ],
    tables: [
      ...tableOf(purchases, objective, {
        title: 'Best placement found',
        columns: [
          { label: 'Limit', cell: ({ label }) => label },
          isMoney && { label: 'Cost', measure: 'money', cell: ({ cost }) => cost },
          { label: 'Served', measure: 'amount', cell: ({ served }) => served },
          { label: 'Share', numeric: true, cell: ({ served }) => share(served) },
          { label: 'Proof', cell: describeProof },
          { label: 'Sites', cell: ({ sources }) => sites(sources) || 'None' },
        ],
        subject: ({ label, sources }) => ({
          nodes: [],
          links: [],
          detail: `Sites: ${sites(sources, 12) || 'none'}.`,
          placement: { label, sources },
        }),
      }),
      ...tableOf(buildOrder, objective, {
        title: "This placement's sites, best value first",
        columns: [
          { label: 'Step', numeric: true, cell: ({ siteCount }) => siteCount },
          { label: 'Site', cell: ({ site }) => names.node(site) },
          isMoney && { label: 'Spent so far', measure: 'money', cell: ({ cost }) => cost },
          { label: 'Served so far', measure: 'amount', cell: ({ served }) => served },
          { label: 'Share', numeric: true, cell: ({ served }) => share(served) },
        ],
        subject: (step) => ({
          nodes: [step.site],
          links: [],
          detail: describePoint(step),
          placement: {
            label: `The first ${counted(step.siteCount, 'site')}`,
            sources: buildOrder.slice(0, step.siteCount).map(({ site }) => site),
          },
        }),
      }),
    ],
  };
}
