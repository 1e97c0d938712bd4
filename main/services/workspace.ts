import fs from 'node:fs/promises';
import path from 'node:path';
import { PROJECT_EXTENSION } from '../../db/file-header';
import { ProjectStore, type NewNetwork } from '../../db/project-store';
import { HeadwaterError } from '../../shared/errors';
import type { NetworkEdit } from '../../shared/model/edits';
import { appendEdits } from '../../shared/model/values';
import type { ModelRef, ProjectState, Run, ScenarioRules } from '../../shared/project';
import type { ModelSource } from '../../solver-worker/job';
import type { PickedFile } from './file-tokens';
import type { Home } from './home';
import { ModelSources } from './model-sources';
import { replaceProject, writeProject } from './new-project';
import type { Pool } from './pool';

interface OpenProject {
  store: ProjectStore;
  sources: ModelSources;
  /** The name under which the list of recent projects has it. */
  listedAs?: string;
}

/** The project that the window has open. Changes take turns, so they land in the order in which they were asked. */
export class Workspace {
  private current: OpenProject | null = null;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly home: Home,
    private readonly pool: Pool,
    private readonly announce: (project: ProjectState | null) => void,
  ) {}

  get isOpen(): boolean {
    return this.current !== null;
  }

  /** For reading. Write through `change`, which tells the window. */
  get store(): ProjectStore {
    return this.project().store;
  }

  state(): ProjectState {
    return this.store.state();
  }

  resolve(ref: ModelRef): ModelSource {
    return this.project().sources.of(this.store.inputs(ref));
  }

  run(runId: number): Run {
    return this.store.run(runId);
  }

  nodeCount(snapshot: string): number {
    return this.store.nodeCount(snapshot);
  }

  storedLayout(snapshot: string): Uint8Array | null {
    return this.store.layout(snapshot);
  }

  /** A layout can be computed again, so one that cannot be saved is no reason not to show the map. */
  storeLayout(snapshot: string, bytes: Uint8Array): void {
    try {
      this.current?.store.storeLayout(snapshot, bytes);
    } catch (error) {
      if (!(error instanceof HeadwaterError)) throw error;
    }
  }

  inTurn<Value>(work: () => Value | Promise<Value>): Promise<Value> {
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => {}).then(() => {});
    return turn;
  }

  /** Nothing is changed if `signal` aborts before the change's turn comes. */
  change(work: (store: ProjectStore) => void | Promise<void>, signal?: AbortSignal): Promise<ProjectState> {
    return this.inTurn(async () => {
      signal?.throwIfAborted();
      await work(this.store);
      return this.publish();
    });
  }

  /** Starts a project if none is open. The new network and its base scenario are last in the answer. */
  addNetwork(network: NewNetwork, signal?: AbortSignal): Promise<ProjectState> {
    return this.isOpen ? this.change((store) => store.addNetwork(network), signal) : this.create(network, signal);
  }

  replaceNetwork(networkId: number, network: NewNetwork, signal?: AbortSignal): Promise<ProjectState> {
    return this.change((store) => store.replaceNetwork(networkId, network), signal);
  }

  editNetwork(
    networkId: number,
    label: string,
    newEdits: NetworkEdit[],
    scenarios?: ScenarioRules[],
  ): Promise<ProjectState> {
    return this.change(async (store) => {
      const network = store.network(networkId);
      const edits = appendEdits(network.edits, newEdits);
      const source = this.project().sources.of({ ...network, edits, rules: [] });
      await this.pool.run('checkEdits', { source }, { queue: 'saving' });
      store.setEdits(networkId, label, edits, scenarios);
    });
  }

  create(network: NewNetwork, signal?: AbortSignal): Promise<ProjectState> {
    return this.inTurn(async () => {
      const file = this.home.pathForProject(network.name);
      await writeProject(file, network, { signal });
      const store = ProjectStore.open(file);
      return this.switchTo({ store, sources: new ModelSources(store) });
    });
  }

  /** The project already open stays so unless the new one is sound. */
  open(file: string): Promise<ProjectState> {
    return this.inTurn(() => this.openNow(path.resolve(file)));
  }

  /** A browser can only send a copy of a project, which then needs a lasting place. */
  openUpload(upload: PickedFile): Promise<ProjectState> {
    return this.inTurn(async () => {
      const file = this.home.pathForProject(path.basename(upload.name, PROJECT_EXTENSION));
      await replaceProject(file, (temporary) => fs.copyFile(upload.path, temporary));
      return this.openNow(file).catch(async (error: unknown) => {
        await fs.rm(file, { force: true });
        if (!(error instanceof HeadwaterError)) throw error;
        throw new HeadwaterError(
          error.code,
          error.message.replace(file, () => upload.name),
        );
      });
    });
  }

  saveCopy(file: string): Promise<void> {
    return this.inTurn(() => replaceProject(file, (temporary) => this.store.copyTo(temporary)));
  }

  close(): Promise<void> {
    return this.inTurn(() => {
      this.release();
      this.home.noteClosed();
      this.announce(null);
    });
  }

  /** As `close`, but the next launch opens the project again. */
  shutDown(): Promise<void> {
    return this.inTurn(() => this.release());
  }

  private async openNow(file: string): Promise<ProjectState> {
    if (this.current?.store.file === file) return this.publish();
    const store = ProjectStore.open(file);
    const sources = new ModelSources(store);
    try {
      await sources.checkAll(this.pool, 'saving');
    } catch (error) {
      store.close();
      throw error;
    }
    return this.switchTo({ store, sources });
  }

  private switchTo(project: OpenProject): ProjectState {
    this.release();
    this.current = project;
    return this.publish();
  }

  private release(): void {
    if (!this.current) return;
    this.pool.stop();
    this.current.store.close();
    this.current = null;
  }

  private publish(): ProjectState {
    const project = this.project();
    const state = project.store.state();
    if (project.listedAs !== state.name) this.home.noteOpen(state.name, state.location);
    project.listedAs = state.name;
    this.announce(state);
    return state;
  }

  private project(): OpenProject {
    if (!this.current) throw new HeadwaterError('cancelled', 'No project is open.');
    return this.current;
  }
}
