import type { ProjectReader } from '../../db/project-reader';
import { headingOf, type Heading, type ObjectiveBasis } from '../../shared/scenario/heading';
import { ModelRecipes } from './model-recipes';
import type { Pool, QueueName } from './pool';

/** By id of run: what its cost measures and in which units, on the inputs that it saw. */
export async function objectiveBases(
  project: ProjectReader,
  pool: Pool,
  queue: QueueName,
): Promise<Record<number, ObjectiveBasis>> {
  const recipes = new ModelRecipes(project);
  const headings = new Map<string, Heading>();
  const bases: Record<number, ObjectiveBasis> = {};
  for (const { id } of project.runs()) {
    const inputs = project.inputs({ runId: id });
    const { snapshot, rules } = inputs;
    const imported =
      headings.get(snapshot) ??
      (await pool.run('importedHeading', { recipe: recipes.of({ snapshot, edits: [], rules: [] }) }, { queue }));
    headings.set(snapshot, imported);
    bases[id] = { heading: headingOf(imported, inputs), goals: rules.filter(({ change }) => change.kind === 'goal') };
  }
  return bases;
}
