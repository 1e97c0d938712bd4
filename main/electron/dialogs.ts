import fs from 'node:fs';
import path from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { PROJECT_EXTENSION } from '../../db/file-header';
import type { FileHandle } from '../../shared/bridge';
import { safeFileName } from '../services/atomic-file';
import { documentsFolders } from '../services/documents';
import type { ThreadedApplication } from '../services/threaded-application';

const projectFilter = { name: 'Headwater projects', extensions: [PROJECT_EXTENSION.slice(1)] };

export const findDocuments = (): string[] => documentsFolders(() => app.getPath('documents'));

/** The system's file dialogs. Electron would start each one in Downloads, so the last folder is remembered here. */
export class FileDialogs {
  private lastFolder: string | undefined;

  constructor(
    private readonly window: BrowserWindow,
    private readonly application: ThreadedApplication,
  ) {}

  /** Network files are recognised by content, so no name is filtered out. */
  async pickFiles(kind: 'project' | 'network'): Promise<FileHandle[]> {
    const { filePaths } = await dialog.showOpenDialog(
      this.window,
      kind === 'project'
        ? { title: 'Open a project', defaultPath: this.application.home.folder, filters: [projectFilter] }
        : { title: 'Import a network', defaultPath: this.folder(), properties: ['openFile', 'multiSelections'] },
    );
    if (kind === 'network' && filePaths.length > 0) this.lastFolder = path.dirname(filePaths[0]);
    return this.application.ask('addSources', filePaths);
  }

  async pickTarget(suggestedName: string): Promise<FileHandle | null> {
    const extension = /\.\w+$/.exec(suggestedName)?.[0] ?? '';
    const stem = safeFileName(suggestedName.slice(0, suggestedName.length - extension.length));
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: path.join(this.folder(), stem + extension),
      filters: extension ? [{ name: `${extension} files`, extensions: [extension.slice(1)] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return null;
    this.lastFolder = path.dirname(filePath);
    // Linux adds no extension itself, and so has not asked whether a file of the full name may be replaced.
    const completes = path.extname(filePath) === '' && !fs.existsSync(filePath + extension);
    return this.application.ask('addTarget', completes ? filePath + extension : filePath);
  }

  private folder(): string {
    return this.lastFolder ?? findDocuments()[0];
  }
}
