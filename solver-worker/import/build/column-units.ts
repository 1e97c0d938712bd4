/** Brings columns to one period, scale and unit of length, asks where that needs a guess, and names the network's units. */
import { flowFields } from '../../../shared/import/options';
import type { Units } from '../../../shared/model/units';
import { topicOf, type ImportContext } from '../decisions';
import { choiceNames } from '../mapping/guess-columns';
import { quoted } from '../reader';
import { KILOMETRES_IN, unitsInText } from '../values/stated-units';
import { knownUnit, splitMultiplier } from '../values/units';
import type { Survey } from './number-style';
import { headOf, nameOf, named, convert, askAboutUnits } from './convert-column';
import { settleSpans, askAboutCostPeriod, convertToPlanPeriod } from './column-spans';

/** What a price may be for, and is seldom one unit of a demand that names none. */
const BULK =
  /^(['’]?\d|hundred|thousand|million)|^(truck(load)?|lorry|vehicle|load|trip|container|shipment|km|mi|mile)$/;
const SECONDS_IN: Partial<Record<string, number>> = { ms: 0.001, s: 1, min: 60, h: 3600, days: 86_400 };
const SCALE_LETTERS: Partial<Record<number, string>> = { 1e3: 'k', 1e6: 'm' };

function askAboutThousands(evidence: string, { options, decisions }: ImportContext): void {
  if (options.thousands) return;
  decisions.ask({
    topic: 'units:thousands',
    text: 'Should thousands and millions be multiplied out?',
    evidence,
    answers: [
      { label: 'Multiply them out', choice: { thousands: 'multiply' } },
      { label: 'Take the numbers as they are', choice: { thousands: 'keep' }, taken: true },
    ],
  });
}

/** Returns the scale that the figures stay in: thousands only if all of them are. */
function settleScales(group: Survey[], isSingle: (survey: Survey) => boolean, context: ImportContext): number {
  const { thousands } = context.options;
  const scaled = group.filter(({ stated }) => stated.scale > 1);
  if (scaled.length === 0) return 1;
  const areAlike = group.every(({ stated }) => stated.scale === scaled[0].stated.scale);
  if (areAlike && thousands !== 'multiply') return scaled[0].stated.scale;
  const unstated = group.find((survey) => survey.stated.scale === 1 && !isSingle(survey));
  if (unstated && thousands !== 'multiply') {
    askAboutThousands(
      `${named(scaled[0])} was not multiplied out, and ${named(unstated)} may be on another scale.`,
      context,
    );
  } else if (thousands !== 'keep') {
    const reason = thousands ? 'The plan is in single units.' : 'Other columns are on another scale.';
    for (const survey of scaled) convert(survey, survey.stated.scale, reason, context);
  }
  return 1;
}

/** Returns the first kind that is stated, and asks about any other. */
function settleKinds(
  group: Survey[],
  kindOf: (survey: Survey) => string | undefined,
  context: ImportContext,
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

function settleLengths(lengths: Survey[], context: ImportContext): string | undefined {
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

/** The model's prices are for one unit of demand. */
function doubtPrice(price: Survey, amount: string | undefined, context: ImportContext): void {
  const { per, span } = price.stated;
  if (per === undefined) {
    if (span === undefined && !/\btotal\b/i.test(nameOf(price))) return;
    return context.decisions.tell({
      topic: topicOf('total-price', price.table, headOf(price)),
      text: `${named(price)} was read as the cost for each unit.`,
      evidence: 'Its name suggests a total. If it is one, divide it by the amount that it is for.',
    });
  }
  const isSame =
    amount === undefined
      ? !BULK.test(per)
      : amount.toLowerCase().replace(/e?s$/, '') === per.replace(/e?s$/, '') ||
        (knownUnit(per) !== undefined && knownUnit(per)?.name === knownUnit(amount)?.name);
  if (isSame || per === 'unit') return;
  const demand = amount ? `is in ${amount}` : 'names no unit';
  askAboutUnits(price, `${named(price)} is a price for each ${per}, and demand ${demand}.`, [], context);
}

function amountOf({ stated, style }: Survey): string | undefined {
  if (stated.isUnit) return stated.amount;
  const inCells = style.hasBareNumbers ? [] : [...style.units].map((unit) => splitMultiplier(unit).rest);
  const amounts = inCells.map((unit) => unitsInText(`(${unit})`).amount?.trim() ?? '');
  return amounts.find((unit) => unit.length > 2);
}

const currencyOf = ({ stated, style }: Survey): string | undefined => stated.currency ?? [...style.currencies][0];

function moneyIn(currency: string | undefined, scale: number): string | undefined {
  const letter = SCALE_LETTERS[scale] ?? '';
  return currency && (/^\p{Sc}$/u.test(currency) ? currency + letter : letter + currency);
}

/** `pricesTransport`: the network is of a kind whose transport is likely to be priced. */
export function settleColumnUnits(
  surveys: Survey[],
  pricesTransport: boolean,
  context: ImportContext,
): Units | undefined {
  const chosen = surveys.filter((survey) => {
    const choice = context.options.factors?.findLast((each) => choiceNames(each, survey.table, headOf(survey)));
    survey.style.factor = choice?.factor ?? 1;
    return choice;
  });
  // A column that the planner has converted is no longer in the period or on the scale that its header states.
  const open = surveys.filter(
    (survey) => !chosen.includes(survey) && survey.table.naming === 'free' && !survey.table.exported,
  );
  const flowsAmong = (group: Survey[]): Survey[] =>
    group
      .filter(({ field }) => flowFields.includes(field))
      .sort((a, b) => Number(b.field === 'demand') - Number(a.field === 'demand'));
  const costsAmong = (group: Survey[]): Survey[] => group.filter(({ field }) => field === 'cost');
  const flows = flowsAmong(open);
  const costs = costsAmong(open);
  const prices = open.filter(({ field }) => field === 'unitCost' || field === 'handling');

  const ownFlowSpan = settleSpans(flows, context);
  const ownCostSpan = settleSpans(costs, context);
  const flowScale = settleScales(flows, ({ stated }) => stated.isUnit, context);
  const money = [...costs, ...prices.filter((price) => pricesTransport || currencyOf(price))];
  const moneyScale = settleScales(money, (survey) => currencyOf(survey) !== undefined, context);
  const [scaled] = [...(flowScale > 1 ? flows : []), ...(moneyScale > 1 ? money : [])];
  const scalesAgree = prices.length > 0 ? flowScale === 1 : flowScale === moneyScale;
  if (pricesTransport && costs.length > 0 && !scalesAgree) {
    askAboutThousands(`${named(scaled)} was not multiplied out, and transport may be priced in single units.`, context);
  }

  const amount = settleKinds(flows, amountOf, context) ?? flowsAmong(chosen).map(amountOf).find(Boolean);
  const currency = settleKinds([...costs, ...prices], currencyOf, context) ?? chosen.map(currencyOf).find(Boolean);
  const lengths = open.filter(({ field }) => field === 'length');
  const distance = settleLengths(lengths, context);
  const flowSpan = convertToPlanPeriod(flowsAmong(surveys), ownFlowSpan, context);
  const costSpan = convertToPlanPeriod(costsAmong(surveys), ownCostSpan, context);
  const differ = flowSpan && costSpan && flowSpan !== costSpan;
  if (differ && pricesTransport) {
    askAboutCostPeriod(costs.find(({ stated }) => stated.span) ?? costs[0], flowSpan, costSpan, context);
  }
  for (const price of prices) doubtPrice(price, amount, context);

  const counted = surveys.find(({ style }) => style.targetUnit)?.style.targetUnit?.name ?? amount;
  const inScale = flowScale > 1 ? `${flowScale === 1e3 ? 'thousand' : 'million'} ${counted ?? 'units'}` : counted;
  const units: Units = {
    amount: differ && inScale ? `${inScale}/${flowSpan}` : inScale,
    money: moneyIn(currency, moneyScale),
    distance,
    period: differ && !inScale ? undefined : (costSpan ?? flowSpan),
  };
  const stated = Object.entries(units).filter(([, name]) => name !== undefined && name.length <= 40);
  return stated.length > 0 ? Object.fromEntries(stated) : undefined;
}
