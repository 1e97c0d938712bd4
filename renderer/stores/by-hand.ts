import { defineStore } from 'pinia';
import { isCandidate, labelOf } from '../../shared/model/network';
import type { Run } from '../../shared/project';
import { attempt, call } from '../api';
import { toast } from '../ui/toasts';
import { useLibraryStore } from './library';
import { useWorkspaceStore } from './workspace';
import { NAME_LIMIT } from '../../shared/names';
import { describeSeries } from '../project/solve-settings';
import { useAppStore } from './app';

/** "Try it by hand": the planner opens and closes sites in the scenario as it stands. */
export const useByHandStore = defineStore('by-hand', () => {
  const app = useAppStore();
  const library = useLibraryStore();
  const workspace = useWorkspaceStore();

  /** Starts from the sites on show, unless others are given. */
  function start(sources: readonly string[] = workspace.sources ?? []): void {
    workspace.view = 'plan';
    workspace.handSites = [...sources];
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
    else workspace.handSites = sites.includes(id) ? sites.filter((other) => other !== id) : [...sites, id];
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

  return { start, leave, toggleSite, save };
});
