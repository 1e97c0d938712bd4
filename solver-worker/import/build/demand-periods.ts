/** Demand that is given for several years or months: one of them, their peak, sum or mean, or a scenario for each. */
import { sum } from '../../../shared/model/decimal';
import type { NetworkNode } from '../../../shared/model/network';
import type { ImportedScenario } from '../../../shared/import/preview';
import { PERIOD_RULE_ID } from '../../../shared/import/preview';
import { ruleForAll } from '../../../shared/scenario/rule';
import type { ImportContext } from '../decisions';
import { idsIn } from '../mapping/keys';
import { columnFor, type MappedTable } from '../mapping/mapped-table';
import { spanOfPeriods } from '../values/period-names';
import type { Span } from '../values/stated-units';
import { badInput, listed, quoted } from '../reader';
import type { Build } from './build';
import type { Survey } from './number-style';

const MOST_OFFERED = 12;
const MOST_SCENARIOS = 120;

const COMBINED: Record<string, { label: string; of(amounts: number[]): number }> = {
  peak: { label: 'The peak of each place', of: (amounts) => Math.max(...amounts) },
  sum: { label: 'The sum', of: sum },
  mean: { label: 'The mean', of: (amounts) => Number((sum(amounts) / amounts.length).toPrecision(12)) },
};

const SUMS: Partial<Record<string, Span>> = {
  '7 day': 'week',
  '52 week': 'year',
  '3 month': 'quarter',
  '12 month': 'year',
  '4 quarter': 'year',
};

/** A number in a column of periods takes the column's name: "Month 3". */
function periodNamesIn(mapped: MappedTable): string[] {
  const column = columnFor(mapped, 'period');
  const ofRows = [...idsIn(column)].map((name) => (/^\d\d?$/.test(name) ? `${column?.name} ${name}` : name));
  const ofColumns = mapped.columns.flatMap(({ period }) => period ?? []);
  if (ofRows.length > 0 && ofColumns.length > 0) return ofRows.flatMap((row) => ofColumns.map((at) => `${at} ${row}`));
  return [...ofRows, ...ofColumns, ...(ofRows.length + ofColumns.length === 0 && mapped.period ? [mapped.period] : [])];
}

/** Demand for "Jan", "Feb" and so on is for each month although no header says so, and the sum of twelve for a year. */
export function inferDemandSpan(
  tables: readonly MappedTable[],
  surveys: Survey[],
  { options, decisions }: ImportContext,
): void {
  const byPeriod = tables.filter((mapped) => periodNamesIn(mapped).length > 0);
  const names = [...new Set(byPeriod.flatMap(periodNamesIn))];
  const span = names.length > 1 ? spanOfPeriods(names) : undefined;
  // It matters only beside another period, and would otherwise just be a guess in the network's units.
  if (!span || !(options.planPeriod || surveys.some(({ stated }) => stated.span))) return;
  const demands = surveys.filter(({ table, field, stated, style }) => {
    const isRate = style.targetUnit !== undefined && style.targetUnit.family !== 'mass';
    const isByPeriod = field === 'demand' && byPeriod.some((mapped) => mapped.table === table);
    return isByPeriod && !isRate && (stated.span ?? span) === span;
  });
  const planned = options.period === 'sum' ? SUMS[`${names.length} ${span}`] : span;
  for (const survey of demands) survey.stated = { ...survey.stated, span: planned };
  if (planned || demands.length === 0) return;
  decisions.tell({
    topic: 'period-sum',
    text: 'Capacities and site costs were not converted to the period of the demand.',
    evidence: `It is the sum of ${names.length} ${span}s.`,
  });
}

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
