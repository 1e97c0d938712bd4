/** Brings amounts and costs that are for an hour, a week or a year to one span of time. */
import { formatNumber } from '../../../shared/format';
import type { DraftAnswer, ImportContext } from '../decisions';
import { badInput } from '../reader';
import type { Span } from '../values/stated-units';
import type { Survey } from './number-style';
import { nameOf, named, convert, askAboutUnits } from './convert-column';

/** Spans convert exactly within a family. Between the two, it depends on which days are worked. */
const HOURS_IN: Partial<Record<Span, number>> = { hour: 1, day: 24, week: 168 };
const MONTHS_IN: Partial<Record<Span, number>> = { month: 1, quarter: 3, year: 12 };
const WEEKS_A_YEAR = 52;
const DAYS_OF_WHOLE_WEEKS = 7 * WEEKS_A_YEAR;
const USUAL_DAYS_A_YEAR = [365, 250];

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

/** To the span of the first that states one, which is returned. */
export function settleSpans(group: Survey[], context: ImportContext): Span | undefined {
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
        ? [{ label: `A year has ${WEEKS_A_YEAR} weeks`, choice: { daysPerYear: DAYS_OF_WHOLE_WEEKS } }]
        : USUAL_DAYS_A_YEAR.map((days): DraftAnswer => ({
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

/** Between weeks and longer spans the days that are worked do not matter. */
const needsDays = (a: Span, b: Span): boolean => ![a, b].includes('week') && spansIn(a, b, undefined) === undefined;

/** Site costs and transport are added up, so they have to be for the same length of time. */
export function askAboutCostPeriod(
  cost: Survey,
  flowSpan: Span,
  costSpan: Span,
  { options, decisions }: ImportContext,
): void {
  const isCostLonger = (spansIn(costSpan, flowSpan, DAYS_OF_WHOLE_WEEKS) ?? 0) > 1;
  const [long, short] = isCostLonger ? [costSpan, flowSpan] : [flowSpan, costSpan];
  const years = needsDays(long, short) && !options.daysPerYear ? USUAL_DAYS_A_YEAR : [undefined];
  const answers = years.map((daysPerYear): DraftAnswer => {
    const count = spansIn(long, short, daysPerYear ?? options.daysPerYear ?? DAYS_OF_WHOLE_WEEKS) ?? 1;
    const choice = { planPeriod: long, ...(daysPerYear && { daysPerYear }) };
    const working = daysPerYear && daysPerYear < 365 && short === 'day' ? 'working ' : '';
    return { label: `Plan a ${long} of ${formatNumber(count)} ${working}${short}s`, choice };
  });
  decisions.ask({
    topic: 'cost-period',
    text: 'Over what period should site costs and transport be added up?',
    evidence: `Demand is for each ${flowSpan}, and ${named(cost)} for each ${costSpan}.`,
    answers: [...answers, { label: 'Take the numbers as they are' }],
  });
}

/** Returns the span that the group is for afterwards. A column that states none is taken to be for that of the rest. */
export function convertToPlanPeriod(group: Survey[], span: Span | undefined, context: ImportContext): Span | undefined {
  const { planPeriod, daysPerYear } = context.options;
  if (!planPeriod || !span) return span;
  const factor = spansIn(
    planPeriod,
    span,
    daysPerYear ?? (needsDays(planPeriod, span) ? undefined : DAYS_OF_WHOLE_WEEKS),
  );
  if (!factor) {
    throw badInput(`A plan for each ${planPeriod}`, `figures for each ${span} take --days-per-year to convert.`);
  }
  for (const survey of group) convert(survey, factor, `The plan is for a ${planPeriod}, and not a ${span}.`, context);
  return planPeriod;
}
