/** Multiplies a column and says so, or asks for the factor. */
import { formatNumber } from '../../../shared/format';
import { topicOf, type DraftAnswer, type ImportContext } from '../decisions';
import { quoted } from '../reader';
import { shortName, tableName, type Column } from '../table';
import type { Survey } from './number-style';

/** A matrix is spoken of, and multiplied, as a whole: by its first column. */
export const headOf = ({ table, column, isOfMatrix }: Survey): Column => (isOfMatrix ? table.columns[0] : column);
export const nameOf = (survey: Survey): string =>
  quoted(survey.isOfMatrix ? shortName(survey.table) : survey.column.name);
export const named = (survey: Survey): string =>
  survey.isOfMatrix ? nameOf(survey) : `${nameOf(survey)} in ${shortName(survey.table)}`;
const factorFor = (survey: Survey): DraftAnswer => ({
  label: `Multiply ${nameOf(survey)} by`,
  entry: { kind: 'factor', table: tableName(survey.table), column: headOf(survey).name },
});

export function convert(survey: Survey, factor: number, reason: string, { decisions }: ImportContext): void {
  if (factor === 1) return;
  survey.style.factor *= factor;
  const how = factor < 1 ? `divided by ${formatNumber(1 / factor)}` : `multiplied by ${formatNumber(factor)}`;
  decisions.tell({
    topic: topicOf(`converted ${reason}`, survey.table, survey.period ? undefined : headOf(survey)),
    text: `${survey.period ? `The demand in ${shortName(survey.table)}` : named(survey)} was ${how}.`,
    evidence: reason,
  });
}

export function askAboutUnits(
  odd: Survey,
  evidence: string,
  answers: DraftAnswer[],
  { decisions }: ImportContext,
): void {
  const { factor } = odd.style;
  const replaced = factor === 1 ? '' : ` A factor has to include the ${formatNumber(factor)} that it was converted by.`;
  const topic = topicOf('units', odd.table, headOf(odd));
  // One factor has to settle all that is odd about a column, so it is asked for once.
  const asked = decisions.all.find((decision) => decision.topic === topic);
  if (asked && !asked.evidence.includes(evidence)) asked.evidence += ` ${evidence}`;
  decisions.ask({
    topic,
    text: 'How do they compare?',
    evidence: evidence + replaced,
    answers: [...answers, factorFor(odd), { label: 'Take the numbers as they are' }],
  });
}
