import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import { isCandidate, labelOf } from '../../shared/model/network';
import type { Run } from '../../shared/project';
import { attempt, call } from '../api';
import { toast } from '../ui/toasts';
import { useLibraryStore } from './library';
import { useProjectStore } from './project';
import { useWorkspaceStore } from './workspace';
import { NAME_LIMIT } from '../../shared/names';
import { describeSeries } from '../project/solve-settings';
import { useAppStore } from './app';

export type Direction = 'undo' | 'redo';

/** A click by hand, which Undo or Redo can take. */
interface HandStep {
  label: string;
  /** What taking it leaves open. */
  sites: string[];
  /** The project as it stood at the click. While it stands otherwise, an edit has come since, and goes first. */
  project: string;
}

/** "Try it by hand": the planner opens and closes sites in the scenario as it stands. */
export const useByHandStore = defineStore('by-hand', () => {
  const app = useAppStore();
  const library = useLibraryStore();
  const workspace = useWorkspaceStore();
  const project = useProjectStore();

  const steps = shallowReactive<Record<Direction, HandStep[]>>({ undo: [], redo: [] });
  const projectAtStart = shallowRef('');
  const projectNow = computed(() => JSON.stringify([project.state?.undo, project.networks, project.scenarios]));
  watch(
    () => workspace.byHand,
    (entered) => {
      steps.undo = steps.redo = [];
      if (entered) projectAtStart.value = projectNow.value;
    },
    { flush: 'sync' },
  );

  function setSites(label: string, sites: string[]): void {
    steps.undo = [...steps.undo, { label, sites: workspace.handSites ?? [], project: projectNow.value }];
    steps.redo = [];
    workspace.handSites = sites;
  }

  /** Whose turn it is to undo or redo. Undo never reaches back past the start, to edits that are out of mind. */
  function next(direction: Direction): HandStep | 'project' | null {
    if (!workspace.byHand) return 'project';
    const last = steps[direction].at(-1);
    if (last?.project === projectNow.value) return last;
    return direction === 'undo' && projectNow.value === projectAtStart.value ? null : 'project';
  }

  function step(direction: Direction): void {
    const [last, opposite] = [steps[direction].at(-1), direction === 'undo' ? 'redo' : 'undo'] as const;
    if (!last || !workspace.handSites) return;
    steps[direction] = steps[direction].slice(0, -1);
    steps[opposite] = [...steps[opposite], { ...last, sites: workspace.handSites }];
    workspace.handSites = last.sites;
  }

  /** Starts from the sites on show, unless others are given. */
  function start(sources: readonly string[] = workspace.sources ?? []): void {
    workspace.view = 'plan';
    if (workspace.byHand) setSites(sources.length > 0 ? 'Open other sites' : 'Close all', [...sources]);
    else workspace.handSites = [...sources];
  }

  function leave(): void {
    workspace.handSites = null;
  }

  /** Starts "Try it by hand" if need be. */
  function toggleSite(id: string): void {
    if (!workspace.byHand) start();
    const node = workspace.network?.nodes[workspace.nodeIndex.get(id) ?? -1];
    const sites = workspace.handSites ?? [];
    if (!node) return;
    if (node.required) toast(`${labelOf(node)} always stays open in this scenario.`);
    else if (!isCandidate(node)) toast(`No site may open at ${labelOf(node)} in this scenario.`);
    else if (sites.includes(id))
      setSites(
        `Close ${labelOf(node)}`,
        sites.filter((other) => other !== id),
      );
    else setSites(`Open ${labelOf(node)}`, [...sites, id]);
  }

  /** What the sites on show are, unless the planner chose them. */
  function nameOfShown(): string | undefined {
    const { byHand, preview, run, variant } = workspace;
    if (byHand || preview || !run) return byHand ? undefined : preview?.label;
    const series = describeSeries(app.algorithm(run.algorithm), run.parameters);
    const origin = app.runLabel(run) + (series && ` (${series})`);
    if (variant === 'own') return origin;
    return variant === 'repaired' ? `${origin}, repaired` : `${origin}, alternative ${variant + 1}`;
  }

  /** Has the verifier grade any sites in the current scenario, keeps them as a run, and shows it. */
  async function save(sources: readonly string[] = workspace.sources ?? []): Promise<Run | undefined> {
    const scenarioId = workspace.scenario?.id;
    if (!scenarioId) return undefined;
    const name = nameOfShown()?.slice(0, NAME_LIMIT);
    const run = await attempt(() => call('run:save-by-hand', { scenarioId, sources: [...sources], name }));
    if (run) {
      library.keepRun(run);
      workspace.showRun(run);
    }
    return run;
  }

  return { start, leave, toggleSite, next, step, save };
});
