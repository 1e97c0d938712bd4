import fs from 'node:fs';
import type { Command } from 'commander';
import { storageError } from '../../../db/storage-error';
import { runDesktop } from '../desktop';
import { numberFrom } from '../number-flags';
import { warn } from '../print';

interface OpenFlags {
  browser?: boolean;
  port?: number;
}

async function open(files: string[], { browser, port }: OpenFlags): Promise<void> {
  for (const file of files) {
    try {
      fs.accessSync(file, fs.constants.R_OK);
    } catch (error) {
      throw storageError(error, file);
    }
  }
  if (!browser && port === undefined) {
    const obstacle = await runDesktop(files);
    if (obstacle === null) return;
    warn(`${obstacle}, so Headwater runs in your browser instead. Ctrl+C ends it.`);
  }
  // Loaded late, so that the other commands start without it.
  const { serveInBrowser } = await import('../serve');
  await serveInBrowser(files, port);
}

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('open the window')
    .argument('[files...]', 'a project to open, or network files to import')
    .option('--browser', 'serve the window to a browser even where Electron is at hand')
    .option('--port <number>', 'serve it on this port rather than any free one', numberFrom(0, 65535, true))
    .action(open);
}
