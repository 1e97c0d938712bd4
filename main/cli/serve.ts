import { spawn } from 'node:child_process';
import { HeadwaterError } from '../../shared/errors';
import { BrowserHost } from '../browser/host';
import { Application } from '../services/application';
import { hasDisplay } from './desktop';
import { print } from './print';

/** Only for someone at a terminal. If no browser opens, the address is printed anyway. */
function openBrowser(file: string): void {
  if (!process.stdout.isTTY || !hasDisplay()) return;
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(opener, [file], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

/** Serves the window until Ctrl+C. */
export async function serveInBrowser(files: string[], port: number | undefined): Promise<void> {
  const application = new Application({ distFolder: __dirname });
  const host = new BrowserHost(application);
  // These stay for good: npm passes a Ctrl+C on, so a second one arrives while the project is closing.
  const interrupted = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  try {
    const address = await host.listen(port).catch((error: NodeJS.ErrnoException) => {
      throw new HeadwaterError('bad-input', `Port ${port} cannot be used (${error.code}). Choose another.`);
    });
    void application.launch(files);
    print(address);
    openBrowser(host.writeDoorway());
    await interrupted;
  } finally {
    host.close();
    await application.close();
  }
}
