import fs from 'node:fs';
import path from 'node:path';
import { describeOther, everythingIn } from '../../db/merge';
import { ProjectReader } from '../../db/project-reader';
import { ProjectStore } from '../../db/project-store';
import type { mergeCalls } from '../../shared/calls/merge-calls';
import { HeadwaterError } from '../../shared/errors';
import type { ReplaceOptions } from './atomic-file';
import type { PickedFile } from './file-tokens';
import { ModelRecipes } from './model-recipes';
import { replaceProject } from './new-project';
import type { Pool } from './pool';
import { objectiveBases } from './run-objectives';
import type { Handlers, Services } from './services';

/** Opens a project for reading, and checks all of it as if it were being opened for work. */
async function readChecked(file: string, pool: Pool, queue: 'interactive' | 'solving'): Promise<ProjectReader> {
  const project = ProjectReader.read(file);
  try {
    await new ModelRecipes(project).checkAll(pool, queue);
    return project;
  } catch (error) {
    project.close();
    throw error;
  }
}

/**
 * What the other project is called in names that clash. A project starts out named after its network, so its own name
 * often tells nothing apart; the name of its file then does.
 */
function originOf(other: ProjectReader, fileName: string, into: ProjectReader): string {
  const taken = new Set([into.name(), ...into.networks().map(({ name }) => name)]);
  const stem = path.parse(fileName).name;
  return [other.name(), stem].find((name) => !taken.has(name)) ?? 'other project';
}

async function withOther<Value>(
  picked: PickedFile,
  { pool, workspace }: Services,
  work: (other: ProjectReader) => Value | Promise<Value>,
): Promise<Value> {
  const isOpenOne =
    [picked.path, workspace.store.file].every(fs.existsSync) &&
    fs.realpathSync(picked.path) === fs.realpathSync(workspace.store.file);
  if (isOpenOne) throw new HeadwaterError('bad-input', `${picked.name} is the project that is open. Choose another.`);
  const other = await readChecked(picked.path, pool, 'interactive').catch((error: unknown) => {
    // An upload lies under a name that the planner has never seen.
    if (!(error instanceof HeadwaterError)) throw error;
    throw new HeadwaterError(
      error.code,
      error.message.replace(picked.path, () => picked.name),
    );
  });
  try {
    return await work(other);
  } finally {
    other.close();
  }
}

export const mergeHandlers: Handlers<typeof mergeCalls> = {
  'merge:contents': ({ file }, services) =>
    withOther(services.files.source(file), services, async (other) => ({
      ...describeOther(other, services.workspace.store),
      objectives: await objectiveBases(other, services.pool, 'interactive'),
    })),

  'merge:add'({ file, ...choice }, services) {
    const picked = services.files.source(file);
    return withOther(picked, services, (other) =>
      services.workspace.change((store) => store.addFrom(other, choice, originOf(other, picked.name, store))),
    );
  },
};

export interface MergeOrder {
  files: string[];
  output: string;
  /** Of the new project; by default that of the first. */
  name?: string;
  joinSame: boolean;
  replacing?: ReplaceOptions;
}

/** Writes a new project with all that the others hold, in their order. The file appears whole or not at all. */
export async function mergeProjects(
  pool: Pool,
  { files, output, name, joinSame, replacing }: MergeOrder,
): Promise<void> {
  const projects: ProjectReader[] = [];
  const fill = (store: ProjectStore): void => {
    for (const project of projects) {
      store.addFrom(project, everythingIn(project, joinSame), originOf(project, project.file, store));
    }
  };
  try {
    for (const file of files) projects.push(await readChecked(file, pool, 'solving'));
    await replaceProject(
      output,
      (temporary) => ProjectStore.createFilled(temporary, name ?? projects[0].name(), fill),
      replacing,
    );
  } finally {
    for (const project of projects) project.close();
  }
}
