import fs from 'node:fs/promises';
import path from 'node:path';
import { PROJECT_EXTENSION } from '../../db/file-header';
import { ProjectStore, type NewNetwork } from '../../db/project-store';
import { HeadwaterError } from '../../shared/errors';
import type { NetworkEdit } from '../../shared/model/edits';
import type { ModelRef, ProjectContents, ProjectState, Run, ScenarioRules } from '../../shared/project';
import { appendAfterBulk, splitBulk } from '../../shared/scenario/bulk';
import { packState, type PackedState } from '../../shared/scenario/packed-state';
import type { ModelRecipe } from '../../solver-worker/job';
import type { JobInput } from '../../solver-worker/jobs';
import type { PickedFile } from './file-tokens';
import type { Home } from './home';
import { ModelRecipes } from './model-recipes';
import { replaceProject, writeProject } from './new-project';
import type { Pool } from './pool';
import { Solves } from './solves';

/** Leaves room in a file's name for what is added to it. */
const LONGEST_STEM = 40;

interface OpenProject {
  store: ProjectStore;
  recipes: ModelRecipes;
  solves: Solves;
  /** As last announced. */
  contents?: ProjectContents;
  /** Set once a displaced project's own version has been copied, or given up. */
  isSettled?: boolean;
  /** The name under which the list of recent projects has it. */
  listedAs?: string;
}

type Save = <Value>(write: (store: ProjectStore) => Value) => Value;

/** The project that the window has open. Changes take turns, so they land in the order in which they were asked. */
export class Workspace {
  private current: OpenProject | null = null;
  private revision = 0;
  private opening = 0;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly home: Home,
    private readonly pool: Pool,
    private readonly announce: (project: ProjectState | null, revision: number) => void,
  ) {}

  get isOpen(): boolean {
    return this.current !== null;
  }

  /** For reading. Write through `change`, which tells the window. */
  get store(): ProjectStore {
    return this.project().store;
  }

  /** For the window, which unpacks it. Other code reads corrections and rules from `store`. */
  state(): PackedState {
    const project = this.project();
    const displaced = project.store.displacement();
    try {
      project.contents = project.store.state();
    } catch (error) {
      // Even where its version could not be kept, the window must be able to offer Reload.
      if (!displaced || !project.contents) throw error;
    }
    const { revision, opening } = this;
    return packState({ ...project.contents, revision, opening, ...(displaced && { displaced }) });
  }

  resolve(ref: ModelRef): ModelRecipe {
    return this.project().recipes.of(this.store.inputs(ref));
  }

  /** With its corrections, and no scenario's rules. */
  sourceOfNetwork(networkId: number): ModelRecipe {
    return this.project().recipes.of({ ...this.store.network(networkId), rules: [] });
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

  /** Whether nothing has changed since the state with this revision. */
  isAt(revision: number): boolean {
    return revision === this.revision;
  }

  /** Nothing is changed if `signal` aborts before the change's turn comes. */
  change(work: (store: ProjectStore) => void | Promise<void>, signal?: AbortSignal): Promise<ProjectState> {
    return this.inTurn(async () => {
      signal?.throwIfAborted();
      await work(this.store);
      return this.publish();
    });
  }

  /**
   * Runs a solve, which saves what it finds through `save`. That takes no turn, because leaving the project takes one
   * and waits in it for the best so far.
   */
  solve<Value>(taskId: string, scenarioId: number, work: (save: Save) => Promise<Value>): Promise<Value> {
    const { store, solves } = this.project();
    return solves.track(taskId, scenarioId, (checkWanted) =>
      work((write) => {
        checkWanted();
        const written = write(store);
        this.publish();
        return written;
      }),
    );
  }

  /** Starts a project if none is open. The new network and its base scenario are last in the answer. */
  addNetwork(network: NewNetwork, signal?: AbortSignal): Promise<ProjectState> {
    return this.isOpen ? this.change((store) => store.addNetwork(network), signal) : this.create(network, signal);
  }

  toCarryOver(networkId: number, { bytes }: NewNetwork, keepCorrections: boolean = false): JobInput<'carryOver'> {
    const recipe = this.project().recipes.of({ ...this.store.network(networkId), rules: [] });
    const scenarios = this.store.scenarios().filter((scenario) => scenario.networkId === networkId);
    return { recipe, scenarios, bytes, keepCorrections };
  }

  /** Rules follow their links, whatever ids those have now. */
  replaceNetwork(
    networkId: number,
    network: NewNetwork,
    signal?: AbortSignal,
    keepCorrections?: boolean,
  ): Promise<ProjectState> {
    return this.change(async (store) => {
      const carried = await this.pool.run('carryOver', this.toCarryOver(networkId, network, keepCorrections), {
        queue: 'saving',
      });
      signal?.throwIfAborted();
      store.replaceNetwork(networkId, network, carried.edits, carried.scenarios);
    }, signal);
  }

  editNetwork(
    networkId: number,
    label: string,
    newEdits: NetworkEdit[],
    scenarios?: ScenarioRules[],
  ): Promise<ProjectState> {
    return this.change(async (store) => {
      const network = store.network(networkId);
      const edits = appendAfterBulk(network.edits, newEdits);
      const { bulk, rest } = splitBulk(edits);
      const recipe = this.project().recipes.of({ ...network, edits: rest, rules: [] });
      await this.pool.run('checkEdits', { recipe, bulk: JSON.stringify(bulk) }, { queue: 'saving' });
      store.setEdits(networkId, label, edits, scenarios);
    });
  }

  create(network: NewNetwork, signal?: AbortSignal): Promise<ProjectState> {
    return this.inTurn(async () => {
      const file = this.home.pathForProject(network.name);
      await writeProject(file, network, { signal });
      const store = ProjectStore.open(file);
      return this.switchTo({ store, recipes: new ModelRecipes(store) });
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

  reload(): Promise<ProjectState> {
    return this.inTurn(async () => {
      const project = this.project();
      project.isSettled = true;
      return this.openNow(project.store.file).finally(() => (project.isSettled = false));
    });
  }

  continueInCopy(): Promise<ProjectState> {
    return this.inTurn(async () => {
      const project = this.project();
      await project.solves.finish();
      return this.openNow(await this.keepOwnVersion(project));
    });
  }

  close(): Promise<void> {
    return this.inTurn(async () => {
      await this.release();
      this.home.noteClosed();
      this.announce(null, ++this.revision);
    });
  }

  /** As `close`, but the next launch opens the project again. */
  shutDown(): Promise<void> {
    return this.inTurn(() => this.release());
  }

  private async openNow(file: string): Promise<ProjectState> {
    if (this.current?.store.file === file && !this.current.store.displacement()) return this.publish();
    const store = ProjectStore.open(file);
    const recipes = new ModelRecipes(store);
    try {
      await recipes.checkAll(this.pool, 'saving');
    } catch (error) {
      store.close();
      throw error;
    }
    return this.switchTo({ store, recipes });
  }

  private async switchTo({ store, recipes }: Pick<OpenProject, 'store' | 'recipes'>): Promise<ProjectState> {
    await this.release().catch((error: unknown) => {
      store.close();
      throw error;
    });
    const project = { store, recipes, solves: new Solves(this.pool) };
    this.current = project;
    this.opening++;
    // It is noticed in the middle of a read or a write.
    store.onDisplaced = () => queueMicrotask(() => this.current === project && this.publish());
    return this.publish();
  }

  /** Gives the copy's path. */
  private async keepOwnVersion(project: OpenProject): Promise<string> {
    const { store } = project;
    const name = `${path.basename(store.file, PROJECT_EXTENSION).slice(0, LONGEST_STEM)} (my version)`;
    const file = this.home.pathForProject(name);
    await replaceProject(file, (temporary) => store.copyTo(temporary));
    project.isSettled = true;
    this.home.noteKept(name, file);
    return file;
  }

  /** If the planner leaves without choosing between a displaced project's two versions, both are kept. */
  private async release(): Promise<void> {
    const project = this.current;
    if (!project) return;
    await project.solves.finish();
    if (!project.isSettled && project.store.holdsOnlyCopy()) await this.keepOwnVersion(project);
    project.store.close();
    this.current = null;
  }

  private publish(): ProjectState {
    const project = this.project();
    this.revision++;
    const state = this.state();
    project.solves.dropAllBut(state.scenarios);
    if (project.listedAs !== state.name) this.home.noteOpen(state.name, state.location);
    project.listedAs = state.name;
    this.announce(state, this.revision);
    return state;
  }

  private project(): OpenProject {
    if (!this.current) throw new HeadwaterError('cancelled', 'No project is open.');
    return this.current;
  }
}
