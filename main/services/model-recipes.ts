import type { ProjectReader } from '../../db/project-reader';
import { damaged } from '../../db/storage-error';
import type { ModelInputs } from '../../shared/project';
import { RecentValues } from '../../shared/recent-values';
import type { ModelRecipe } from '../../solver-worker/job';
import type { Pool, QueueName } from './pool';

const SNAPSHOTS_KEPT = 4;

export function toSharedMemory(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.byteLength));
  shared.set(bytes);
  return shared;
}

/** A project's networks as jobs take them. The snapshots last used stay in shared memory. */
export class ModelRecipes {
  private readonly snapshots = new RecentValues<Uint8Array>(SNAPSHOTS_KEPT);

  constructor(private readonly project: ProjectReader) {}

  of({ snapshot, edits, rules }: ModelInputs): ModelRecipe {
    const bytes = this.snapshots.get(snapshot, () => toSharedMemory(this.project.snapshotBytes(snapshot)));
    return { snapshot, edits, rules, bytes };
  }

  /** Reads the whole project, so that damage is refused at the door and not met in the middle of a day's work. */
  async checkAll(pool: Pool, queue: QueueName): Promise<void> {
    const { project } = this;
    project.name();
    project.runs();
    const networks = project.networks();
    const superseded = project.snapshotHashes().filter((hash) => !networks.some(({ snapshot }) => snapshot === hash));
    for (const { snapshot, edits } of [...superseded.map((hash) => ({ snapshot: hash, edits: [] })), ...networks]) {
      const input = { recipe: this.of({ snapshot, edits, rules: [] }), nodeCount: project.nodeCount(snapshot) };
      if (!(await pool.run('isSoundNetwork', input, { queue }))) throw damaged(project.file);
    }
  }
}
