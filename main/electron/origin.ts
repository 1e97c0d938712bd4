import { protocol, session } from 'electron';
import { readBundleFile, securityHeaders } from '../services/bundle';

const SCHEME = 'headwater';
const HOST = 'app';

export const WINDOW_URL = `${SCHEME}://${HOST}/`;

export function isOwnUrl(address: string): boolean {
  try {
    const url = new URL(address);
    return url.protocol === `${SCHEME}:` && url.host === HOST;
  } catch {
    return false;
  }
}

/** Must come before the application is ready. A file:// page could read any file, and could be sent no policy. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** Serves the built window, and refuses every other request, permission and download. */
export function serveWindow(distFolder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isOwnUrl(url) ? await readBundleFile(distFolder, new URL(url).pathname) : null;
    if (!file) return new Response('Not found.', { status: 404 });
    return new Response(file.bytes, { headers: { ...securityHeaders, 'Content-Type': file.contentType } });
  });

  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !isOwnUrl(url) && !/^(data|blob):/.test(url) });
  });
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
}
