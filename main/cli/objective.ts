import { objectiveOf, type Objective } from '../../shared/objective';
import { describePeakLoad } from '../../shared/verdict';
import type { NetworkOutline } from '../../solver-worker/jobs/analysis-jobs';
import type { Pool } from '../services/pool';
import type { Input } from './input';

/** What an input's costs measure and in which units, and which other figures mean anything on its network. */
export type InputObjective = Objective & Pick<NetworkOutline, 'showsDistances' | 'hasLimitedLinks'>;

const known = new WeakMap<Input, Promise<InputObjective>>();

async function workOut(pool: Pool, { recipe }: Input): Promise<InputObjective> {
  const outline = await pool.run('outlineNetwork', { recipe });
  const { showsDistances, hasLimitedLinks } = outline;
  return { ...objectiveOf(outline, recipe.rules), showsDistances, hasLimitedLinks };
}

/** It is no part of the task, so it answers after Stop too. */
export function objectiveFor(pool: Pool, input: Input): Promise<InputObjective> {
  const objective = known.get(input) ?? workOut(pool, input);
  known.set(input, objective);
  return objective;
}

export const peakLoadCell = (stretch: number | null, { hasLimitedLinks }: InputObjective): string =>
  hasLimitedLinks ? describePeakLoad(stretch) : '-';
