import type { MenuCommand } from '../../shared/bridge';
import { newScenario } from './scenario-actions';
import { useComparisonStore } from '../stores/comparison';
import { useDialogsStore } from '../stores/dialogs';
import { useProjectStore } from '../stores/project';
import { useSolvingStore } from '../stores/solving';
import { useThemeStore } from '../ui/theme';
import { useWorkspaceStore } from '../stores/workspace';
import { toast } from '../ui/toasts';
import { undoOrRedo } from './history';
import * as actions from './project-actions';

function exportReport(): void {
  const runIds = useComparisonStore().reportedRuns.map(({ id }) => id);
  if (runIds.length > 0) useDialogsStore().open({ kind: 'export-report', runIds });
  else toast('There is nothing to report yet. Solve a scenario first.');
}

function find(): void {
  const workspace = useWorkspaceStore();
  if (workspace.view !== 'analyse') workspace.view = 'plan';
  workspace.searchRequests++;
}

function compare(): void {
  const workspace = useWorkspaceStore();
  workspace.view = 'algorithms';
  // Lets go of any one run, so that the winner is on show afterwards.
  if (workspace.scenario) workspace.showScenario(workspace.scenario.id);
  void useComparisonStore().runAll();
}

function solve(): void {
  const solving = useSolvingStore();
  const id = useWorkspaceStore().scenario?.id;
  if (id && solving.activeIn(id).length === 0) void solving.solve(id);
}

interface Command {
  /** `nothing` works even behind a dialog; the others wait until it has closed. */
  needs: 'nothing' | 'no dialog' | 'project' | 'scenario';
  run(): unknown;
}

const commands: Record<MenuCommand, Command> = {
  'new-project': { needs: 'no dialog', run: actions.newProject },
  'open-project': { needs: 'no dialog', run: actions.openProject },
  'add-from-project': { needs: 'project', run: actions.addFromProject },
  'save-copy': { needs: 'project', run: actions.saveCopy },
  'rename-project': { needs: 'project', run: actions.renameProject },
  'close-project': { needs: 'project', run: actions.closeProject },
  import: { needs: 'no dialog', run: () => actions.importNetwork() },
  'export-network': { needs: 'scenario', run: actions.exportNetwork },
  'export-report': { needs: 'scenario', run: exportReport },
  undo: { needs: 'nothing', run: () => undoOrRedo('undo') },
  redo: { needs: 'nothing', run: () => undoOrRedo('redo') },
  find: { needs: 'scenario', run: find },
  'new-scenario': { needs: 'scenario', run: () => newScenario() },
  solve: { needs: 'scenario', run: solve },
  'solve-all': { needs: 'scenario', run: () => useSolvingStore().solveAll() },
  compare: { needs: 'scenario', run: compare },
  stop: { needs: 'nothing', run: () => useSolvingStore().stopAll() },
  'toggle-theme': { needs: 'nothing', run: () => useThemeStore().toggle() },
  shortcuts: { needs: 'no dialog', run: () => useDialogsStore().open({ kind: 'shortcuts' }) },
};

/** The one way in for native menus, shortcuts and the window's own buttons. */
export function runCommand(name: MenuCommand): void {
  const { needs, run } = commands[name];
  if (needs !== 'nothing' && useDialogsStore().current) return;
  if (needs === 'project' && !useProjectStore().state) toast('Open a project first.');
  else if (needs === 'scenario' && !useWorkspaceStore().scenario) toast('Open a project or import a network first.');
  else void run();
}
