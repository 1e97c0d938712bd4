import { counted } from '../../shared/format';
import type { Units } from '../../shared/model/units';
import { formatAmount } from '../../shared/quantities';
import type { Infeasible } from '../../shared/result';
import type { Pool } from '../services/pool';
import { exitCodes } from './exit-codes';
import type { Input } from './input';
import { objectiveFor } from './objective';
import { listSome, print, printJson } from './print';

const MOST_REGIONS = 20;

function describeInfeasible({ unmetDemand, regions, reason, outOfReach }: Infeasible, units?: Units): string {
  if (regions.length === 0) return `No placement can fit. ${reason}`;
  const amount = (value: number): string => formatAmount(value, units, { round: 'up' });
  const lines = [`No placement can fit: with every site open, ${amount(unmetDemand)} of demand is still unmet.`];
  if (reason) lines.push(reason);
  for (const { nodes, shortfall, links } of regions.slice(0, MOST_REGIONS)) {
    const limit = links.length > 0 ? `limited by link${links.length > 1 ? 's' : ''} ${listSome(links)}` : 'no link in';
    const cause = outOfReach?.includes(nodes[0]) ? 'out of reach' : limit;
    lines.push(`  Short by ${amount(shortfall)}: ${listSome(nodes)} (${cause})`);
  }
  if (regions.length > MOST_REGIONS) {
    lines.push(`  and ${counted(regions.length - MOST_REGIONS, 'more region')}; --json lists them all`);
  }
  return lines.join('\n');
}

export async function answerInfeasible(
  pool: Pool,
  input: Input,
  outcome: Infeasible,
  json: boolean | undefined,
): Promise<void> {
  if (json) printJson(outcome);
  else print(describeInfeasible(outcome, (await objectiveFor(pool, input)).units));
  process.exitCode = exitCodes.infeasible;
}
