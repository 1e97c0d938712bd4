/** Brings columns to one period, scale and unit of length, asks where that needs a guess, and names the network's units. */
import { formatNumber } from '../../../shared/format';
import { withChoice } from '../../../shared/import/choices';
import { flowFields, type ImportOptions } from '../../../shared/import/options';
import type { Units } from '../../../shared/model/units';
import { factorChoice, topicOf, type Decisions, type DraftAnswer } from '../decisions';
import { choiceNames } from '../mapping/guess-columns';
import { quoted } from '../reader';
import { shortName, tableName, type Column } from '../table';
import { KILOMETRES_IN, type Span } from '../values/stated-units';
import { knownUnit } from '../values/units';
import type { Survey } from './number-style';

/** Spans convert exactly within a family. Between the two, it depends on which days are worked. */
const HOURS_IN: Partial<Record<Span, number>> = { hour: 1, day: 24, week: 168 };
const MONTHS_IN: Partial<Record<Span, number>> = { month: 1, quarter: 3, year: 12 };
const WEEKS_A_YEAR = 52;
const SECONDS_IN: Partial<Record<string, number>> = { ms: 0.001, s: 1, min: 60, h: 3600, days: 86_400 };
const SCALE_LETTERS: Partial<Record<number, string>> = { 1e3: 'k', 1e6: 'm' };

/** How many `short` spans there are in a `long` one. Undefined where that needs the days in a year. */
function spansIn(long: Span, short: Span, daysPerYear: number | undefined): number | undefined {
  for (const sizes of [HOURS_IN, MONTHS_IN]) if (sizes[long] && sizes[short]) return sizes[long] / sizes[short];
  const perYear = (span: Span): number | undefined =>
    MONTHS_IN[span]
      ? 12 / MONTHS_IN[span]
      : daysPerYear && (span === 'week' ? WEEKS_A_YEAR : (daysPerYear * 24) / (HOURS_IN[span] ?? 1));
  const [ofLong, ofShort] = [perYear(long), perYear(short)];
  return ofLong && ofShort && ofShort / ofLong;
}

interface Context {
  options: ImportOptions;
  decisions: Decisions;
}

/** A matrix is spoken of, and multiplied, as a whole: by its first column. */
const headOf = ({ table, column, isOfMatrix }: Survey): Column => (isOfMatrix ? table.columns[0] : column);
const nameOf = (survey: Survey): string => quoted(survey.isOfMatrix ? shortName(survey.table) : survey.column.name);
const named = (survey: Survey): string =>
  survey.isOfMatrix ? nameOf(survey) : `${nameOf(survey)} in ${shortName(survey.table)}`;
const multiplying = (survey: Survey, factor: number): ImportOptions =>
  factorChoice(survey.table, headOf(survey), factor);
const factorFor = (survey: Survey): DraftAnswer => ({
  label: `Multiply ${nameOf(survey)} by`,
  entry: { kind: 'factor', table: tableName(survey.table), column: headOf(survey).name },
});

function convert(survey: Survey, factor: number, reason: string, { decisions }: Context): void {
  if (factor === 1) return;
  survey.style.factor *= factor;
  const how = factor < 1 ? `divided by ${formatNumber(1 / factor)}` : `multiplied by ${formatNumber(factor)}`;
  decisions.tell({
    topic: topicOf(`converted ${reason}`, survey.table, headOf(survey)),
    text: `${named(survey)} was ${how}.`,
    evidence: reason,
  });
}

function askAboutUnits(odd: Survey, evidence: string, answers: DraftAnswer[], { decisions }: Context): void {
  decisions.ask({
    topic: topicOf('units', odd.table, headOf(odd)),
    text: 'How do they compare?',
    evidence,
    answers: [...answers, factorFor(odd), { label: 'Take the numbers as they are' }],
  });
}

/** To the span of the first that states one, which is returned. */
function settleSpans(group: Survey[], context: Context): Span | undefined {
  const [main, ...others] = group.filter(({ stated }) => stated.span);
  const target = main?.stated.span;
  for (const survey of others) {
    const { span } = survey.stated;
    if (!target || !span) continue;
    const factor = spansIn(target, span, context.options.daysPerYear);
    if (factor) convert(survey, factor, `It is for each ${span}, and ${nameOf(main)} for each ${target}.`, context);
    else {
      const byWeeks = [span, target].includes('week');
      const years = byWeeks
        ? [{ label: `A year has ${WEEKS_A_YEAR} weeks`, choice: { daysPerYear: 364 } }]
        : [365, 250].map((days): DraftAnswer => ({
            label: `A year has ${days} ${days < 365 ? 'working ' : ''}days`,
            choice: { daysPerYear: days },
          }));
      const own: DraftAnswer[] = byWeeks ? [] : [{ label: 'Days in a year', entry: { kind: 'daysPerYear' } }];
      askAboutUnits(
        survey,
        `${named(main)} is for each ${target}, and ${named(survey)} for each ${span}.`,
        [...years, ...own],
        context,
      );
    }
  }
  return target;
}

/** Returns the scale that the figures stay in: thousands only if all of them are. */
function settleScales(group: Survey[], context: Context): number {
  const scaled = group.filter(({ stated }) => stated.scale > 1);
  if (scaled.length === 0) return 1;
  if (group.every(({ stated }) => stated.scale === scaled[0].stated.scale)) return scaled[0].stated.scale;
  const unstated = group.find(({ stated }) => stated.scale === 1 && !stated.isUnit && !stated.currency);
  for (const survey of scaled) {
    const { stated } = survey;
    if (!unstated) convert(survey, stated.scale, 'Other columns are in single units.', context);
    else {
      const answer = {
        label: `Multiply ${nameOf(survey)} by ${formatNumber(stated.scale)}`,
        choice: multiplying(survey, stated.scale),
      };
      askAboutUnits(
        survey,
        `${named(survey)} was not multiplied out, and ${named(unstated)} may be on another scale.`,
        [answer],
        context,
      );
    }
  }
  return 1;
}

/** Returns the first kind that is stated, and asks about any other. */
function settleKinds(
  group: Survey[],
  kindOf: (survey: Survey) => string | undefined,
  context: Context,
): string | undefined {
  const [main, ...others] = group.filter(kindOf);
  const familyOf = (survey: Survey): string | undefined => knownUnit(kindOf(survey) ?? '')?.family ?? kindOf(survey);
  // "Units" may be anything.
  for (const survey of others.filter(
    (other) => familyOf(other) !== familyOf(main) && ![main, other].some((each) => kindOf(each) === 'units'),
  )) {
    const kinds = `${named(main)} is in ${quoted(kindOf(main))} and ${named(survey)} in ${quoted(kindOf(survey))}`;
    askAboutUnits(survey, `${kinds}, which cannot be converted into each other.`, [], context);
  }
  return main && kindOf(main);
}

function settleLengths(lengths: Survey[], context: Context): string | undefined {
  const [main] = lengths.filter(({ stated }) => stated.distance);
  if (!main) return lengths.length > 0 ? context.options.distanceUnit : undefined;
  const target =
    (KILOMETRES_IN[main.stated.distance ?? ''] && context.options.distanceUnit) || main.stated.distance || '';
  for (const survey of lengths) {
    const { distance = target } = survey.stated;
    const sizes = [KILOMETRES_IN, SECONDS_IN].find((each) => each[distance] && each[target]);
    if (sizes)
      convert(
        survey,
        (sizes[distance] ?? 1) / (sizes[target] ?? 1),
        `It is in ${distance}, and lengths are in ${target}.`,
        context,
      );
  }
  return target;
}

/** Site costs and transport are added up, so they have to be for the same length of time. */
function askAboutCostPeriod(
  flows: Survey[],
  cost: Survey,
  spans: { flow: Span; cost: Span },
  { options, decisions }: Context,
): void {
  const perYear = options.daysPerYear ? [options.daysPerYear] : [365, 250];
  const factors = [...new Set(perYear.flatMap((days) => spansIn(spans.cost, spans.flow, days) ?? []))];
  const answers = factors.map((factor): DraftAnswer => {
    const isLonger = factor > 1;
    const scaled = isLonger
      ? flows.map((flow) => multiplying(flow, factor * flow.style.factor))
      : [multiplying(cost, Number((1 / factor).toPrecision(12)))];
    const label = isLonger
      ? `Plan a ${spans.cost} of ${formatNumber(factor)} ${spans.flow}s`
      : `Count site costs for each ${spans.flow}, as ${formatNumber(1 / factor)} of theirs`;
    return { label, choice: scaled.reduce(withChoice, {}) };
  });
  decisions.ask({
    topic: 'cost-period',
    text: 'Over what period should site costs and transport be added up?',
    evidence: `Demand is for each ${spans.flow}, and ${named(cost)} for each ${spans.cost}.`,
    answers: [...answers, { label: 'Take the numbers as they are' }],
  });
}

/** `pricesTransport`: the network is of a kind whose transport is likely to be priced. */
export function settleColumnUnits(surveys: Survey[], pricesTransport: boolean, context: Context): Units | undefined {
  const chosen = surveys.filter((survey) => {
    const choice = context.options.factors?.findLast((each) => choiceNames(each, survey.table, headOf(survey)));
    survey.style.factor = choice?.factor ?? 1;
    return choice;
  });
  // A column that the planner has converted is no longer in the period or on the scale that its header states.
  const open = surveys.filter(
    (survey) => !chosen.includes(survey) && survey.table.naming === 'free' && !survey.table.exported,
  );
  const demandsFirst = (group: Survey[]): Survey[] =>
    group
      .filter(({ field }) => flowFields.includes(field))
      .sort((a, b) => Number(b.field === 'demand') - Number(a.field === 'demand'));
  const flows = demandsFirst(open);
  const costs = open.filter(({ field }) => field === 'cost');
  const prices = open.filter(({ field }) => field === 'unitCost' || field === 'handling');

  const flowSpan = settleSpans(flows, context);
  const costSpan = settleSpans(costs, context);
  const flowScale = settleScales(flows, context);
  const moneyScale = settleScales([...costs, ...prices.filter(({ stated }) => stated.currency)], context);
  const amountOf = ({ stated, style }: Survey): string | undefined =>
    stated.isUnit ? stated.amount : style.hasBareNumbers ? undefined : [...style.units].find((unit) => unit.length > 2);
  const amount = settleKinds(flows, amountOf, context) ?? demandsFirst(chosen).map(amountOf).find(Boolean);
  const currencyOf = ({ stated, style }: Survey): string | undefined => stated.currency ?? [...style.currencies][0];
  const currency = settleKinds([...costs, ...prices], currencyOf, context) ?? chosen.map(currencyOf).find(Boolean);
  const distance = settleLengths(
    open.filter(({ field }) => field === 'length'),
    context,
  );
  const differ = flowSpan && costSpan && flowSpan !== costSpan;
  if (differ && pricesTransport)
    askAboutCostPeriod(
      flows,
      costs.find(({ stated }) => stated.span) ?? costs[0],
      { flow: flowSpan, cost: costSpan },
      context,
    );
  for (const price of prices.filter(
    ({ stated }) => amount && stated.per && stated.per !== 'unit' && !amount.startsWith(stated.per.slice(0, -1)),
  )) {
    if (knownUnit(price.stated.per ?? '')?.name === (knownUnit(amount ?? '')?.name ?? '')) continue;
    askAboutUnits(
      price,
      `${named(price)} is a price for each ${price.stated.per}, and demand is in ${amount}.`,
      [],
      context,
    );
  }

  const counted = surveys.find(({ style }) => style.targetUnit)?.style.targetUnit?.name ?? amount;
  const inScale = flowScale > 1 ? `${flowScale === 1e3 ? 'thousand' : 'million'} ${counted ?? 'units'}` : counted;
  const units: Units = {
    amount: differ && inScale ? `${inScale}/${flowSpan}` : inScale,
    money:
      currency && moneyScale > 1
        ? /^\p{Sc}$/u.test(currency)
          ? currency + SCALE_LETTERS[moneyScale]
          : SCALE_LETTERS[moneyScale] + currency
        : currency,
    distance,
    period: differ && !inScale ? undefined : (costSpan ?? flowSpan),
  };
  const stated = Object.entries(units).filter(([, name]) => name !== undefined && name.length <= 40);
  return stated.length > 0 ? Object.fromEntries(stated) : undefined;
}
