import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { showStatus, warn } from './print';

const DOWNLOAD_LIMIT_MS = 300_000;

/** An Electron that fails sooner than this never showed a window. */
const START_UP_MS = 10_000;

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

function electronPackage(): string | null {
  try {
    return path.dirname(require.resolve('electron'));
  } catch {
    return null;
  }
}

/** Where Electron's own package would look, without its noisy attempt at a download. */
function electronBinary(packageFolder: string | null): string | null {
  const pathFile = packageFolder && path.join(packageFolder, 'path.txt');
  const name = pathFile && fs.existsSync(pathFile) ? fs.readFileSync(pathFile, 'utf8') : 'electron';
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH || (packageFolder && path.join(packageFolder, 'dist'));
  return folder && fs.existsSync(path.join(folder, name)) ? path.join(folder, name) : null;
}

async function downloadElectron(packageFolder: string): Promise<string | null> {
  showStatus('Downloading Electron, once...');
  const installer = path.join(packageFolder, 'install.js');
  await once(spawn(process.execPath, [installer], { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS }), 'exit');
  showStatus('');
  return electronBinary(packageFolder);
}

/** Runs the Electron window until it closes. Answers null, or why there can be no such window here. */
export async function runDesktop(files: string[]): Promise<string | null> {
  if (!hasDisplay()) return 'There is no display';
  const packageFolder = electronPackage();
  const binary = electronBinary(packageFolder) ?? (packageFolder && (await downloadElectron(packageFolder)));
  if (!binary) return packageFolder ? 'Electron could not be downloaded' : 'Electron is not installed';

  const asRoot = process.getuid?.() === 0;
  if (asRoot) warn("warning: Chromium's process sandbox cannot run as root, and is off.");
  const script = path.join(__dirname, 'electron.cjs');
  const args = [...(asRoot ? ['--no-sandbox'] : []), script, ...files.map((file) => path.resolve(file))];
  // Editors built on Electron set this in their terminals, and it would make ours behave as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const startedAt = Date.now();
  // On Windows every signal is a forced kill, so the window is asked to quit over a channel.
  const channel = process.platform === 'win32' ? (['ipc'] as const) : [];
  const electron = spawn(binary, args, { env, stdio: ['ignore', 'ignore', 'pipe', ...channel] });

  let lastWords = '';
  let interrupted = false;
  electron.stderr?.on('data', (chunk: Buffer) => (lastWords = chunk.toString().trim().split('\n')[0] || lastWords));
  const interrupt = (): void => {
    interrupted = true;
    if (electron.connected) electron.send('quit', () => {});
    else if (channel.length === 0) electron.kill('SIGTERM');
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  const [status] = await once(electron, 'exit').catch((error: Error) => [(lastWords = error.message)]);
  process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  electron.stderr?.destroy();

  if (status === 0 || interrupted) return null;
  if (Date.now() - startedAt < START_UP_MS) return `Electron would not start (${lastWords || 'it gave no reason'})`;
  throw new Error(`The window ended unexpectedly. Your work is saved. ${lastWords}`);
}
