import { objectiveOf, type Objective } from '../../shared/objective';
import type { Pool } from '../services/pool';
import type { Input } from './input';

/** What the input's costs measure, and in which units. It is no part of the task, so it answers after Stop too. */
export async function objectiveFor(pool: Pool, { recipe }: Input): Promise<Objective> {
  return objectiveOf(await pool.run('outlineNetwork', { recipe }), recipe.rules);
}
