import type { FileHandle } from '../../shared/bridge';
import { unwrap } from '../../shared/errors';
import { attempt, bridge, call, saveFile } from '../api';
import { useDialogsStore } from '../stores/dialogs';
import { useProjectStore } from '../stores/project';
import { useWorkspaceStore } from '../stores/workspace';
import { toast } from '../ui/toasts';

const PROJECT_EXTENSION = '.headwater';

const pickFiles = async (kind: 'project' | 'network'): Promise<FileHandle[]> =>
  (await attempt(async () => unwrap(await bridge.pickFiles(kind)))) ?? [];

export function newProject(): void {
  useDialogsStore().askName({
    title: 'New project',
    action: 'Create',
    name: 'Untitled project',
    accept: (name) => useProjectStore().change(() => call('project:new', { name })),
  });
}

export async function openProject(): Promise<void> {
  const [file] = await pickFiles('project');
  if (file) await useProjectStore().change(() => call('project:open', { file: file.token }));
}

export async function addFromProject(): Promise<void> {
  const [file] = await pickFiles('project');
  if (file) useDialogsStore().open({ kind: 'add-from-project', file, dropped: false });
}

export async function saveCopy(): Promise<void> {
  const name = `${useProjectStore().state?.name} copy${PROJECT_EXTENSION}`;
  await attempt(() => saveFile(name, ({ token }) => call('project:save-copy', { target: token })));
}

export function renameProject(): void {
  const project = useProjectStore();
  useDialogsStore().askName({
    title: 'Rename project',
    action: 'Rename',
    name: project.state?.name ?? '',
    accept: (name) => project.change(() => call('project:rename', { name })),
  });
}

export async function closeProject(): Promise<void> {
  await attempt(() => call('project:close', {}));
}

/** A project file opens, or is offered to the open one; anything else goes to the import dialog, which adds it to the files it may have. */
export async function takeFiles(files: FileHandle[], replaceNetworkId?: number): Promise<void> {
  const dialogs = useDialogsStore();
  const projectFile = files.find(({ name }) => name.toLowerCase().endsWith(PROJECT_EXTENSION));
  if (projectFile && (replaceNetworkId !== undefined || dialogs.current?.kind === 'import')) {
    toast(`${projectFile.name} is a project, which cannot be imported. Choose the network's own files.`, {
      tone: 'bad',
    });
  } else if (projectFile && useProjectStore().state && !dialogs.current) {
    dialogs.open({ kind: 'add-from-project', file: projectFile, dropped: true });
  } else if (projectFile) await useProjectStore().change(() => call('project:open', { file: projectFile.token }));
  else if (dialogs.current?.kind === 'import') dialogs.current = { ...dialogs.current, files };
  else if (files.length > 0) dialogs.open({ kind: 'import', files, replaceNetworkId });
}

export async function importNetwork(replaceNetworkId?: number): Promise<void> {
  await takeFiles(await pickFiles('network'), replaceNetworkId);
}

export function exportNetwork(): void {
  const { model, scenario } = useWorkspaceStore();
  const network = useProjectStore().networks.find(({ id }) => id === scenario?.networkId);
  if (!model || !scenario || !network) return;
  const name = scenario.rules.length > 0 ? `${network.name} - ${scenario.name}` : network.name;
  useDialogsStore().open({ kind: 'export-network', model, name });
}
