/** Demand that is given for several years or months: one of them, their peak, sum or mean, or a scenario for each. */
import { sum } from '../../../shared/model/decimal';
import type { NetworkNode } from '../../../shared/model/network';
import type { ImportedScenario } from '../../../shared/import/preview';
import { PERIOD_RULE_ID } from '../../../shared/import/preview';
import { ruleForAll } from '../../../shared/scenario/rule';
import { badInput, listed, quoted } from '../reader';
import type { Build } from './build';

const MOST_OFFERED = 12;
const MOST_SCENARIOS = 120;

const COMBINED: Record<string, { label: string; of(amounts: number[]): number }> = {
  peak: { label: 'The peak of each place', of: (amounts) => Math.max(...amounts) },
  sum: { label: 'The sum', of: sum },
  mean: { label: 'The mean', of: (amounts) => Number((sum(amounts) / amounts.length).toPrecision(12)) },
};

/** Adds the chosen period's demand to the nodes. Returns the scenarios, if one for each period is asked for. */
export function settlePeriods({ demands, options, decisions }: Build): ImportedScenario[] {
  const periods = [...demands.keys()].filter((period) => period !== undefined);
  const { period: chosen } = options;
  if (periods.length === 0) {
    if (chosen) throw badInput(`Period ${quoted(chosen)}`, 'the files give demand for no particular periods.');
    return [];
  }
  const named = periods.find((period) => period.toLowerCase() === chosen?.toLowerCase());
  const combined = chosen !== undefined && Object.hasOwn(COMBINED, chosen) ? COMBINED[chosen] : undefined;
  if (chosen && !named && !combined && chosen !== 'each') {
    throw badInput(
      `No period is called ${quoted(chosen)}`,
      `there are ${listed(periods, 40)}, or use peak, sum, mean or each.`,
    );
  }
  if (chosen === 'each' && periods.length > MOST_SCENARIOS) {
    throw badInput(
      'A scenario for each period',
      `there are ${periods.length} periods, and the limit is ${MOST_SCENARIOS}.`,
    );
  }
  if (!chosen && periods.length > 1) {
    decisions.ask({
      topic: 'period',
      text: 'Which demand should be planned for?',
      evidence: `Demand is given for ${listed(periods)}.`,
      answers: [
        ...periods.slice(0, MOST_OFFERED).map((period, at) => ({ label: period, choice: { period }, taken: at === 0 })),
        ...Object.entries(COMBINED).map(([period, { label }]) => ({ label, choice: { period } })),
        ...(periods.length <= MOST_SCENARIOS ? [{ label: 'A scenario for each', choice: { period: 'each' } }] : []),
      ],
    });
  }

  const nodes = [...new Set(periods.flatMap((period) => [...(demands.get(period)?.keys() ?? [])]))];
  const demandIn = (period: string, node: NetworkNode): number =>
    sum([node.demand ?? 0, ...(demands.get(period)?.get(node) ?? [])]);
  const ids = nodes.map(({ id }) => id);
  const scenarios = (chosen === 'each' ? periods : []).map((period): ImportedScenario => {
    const values = nodes.map((node) => demandIn(period, node));
    const rule = ruleForAll({ kind: 'values', columns: [{ field: 'demand', ids, values }] });
    return { name: `Demand ${period}`, rules: [{ ...rule, id: PERIOD_RULE_ID }] };
  });
  for (const node of nodes) {
    node.demand = combined
      ? combined.of(periods.map((period) => demandIn(period, node)))
      : demandIn(named ?? periods[0], node);
  }
  return scenarios;
}
