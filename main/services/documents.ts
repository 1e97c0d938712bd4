import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Where a Linux desktop says that its Documents is, under whatever name its language gives it. */
function freeDesktopDocuments(): string | undefined {
  const settings = path.join(process.env.XDG_CONFIG_HOME || path.join(os.homedir(), '.config'), 'user-dirs.dirs');
  const named = /^XDG_DOCUMENTS_DIR="(.+)"$/m.exec(fs.readFileSync(settings, 'utf8'))?.[1];
  return named?.replace(/^\$HOME/, () => os.homedir());
}

/**
 * The folders that exist and may be the user's Documents, likeliest first, ending with the home folder. `askSystem` is
 * Electron's way to ask, which throws where Documents lies on a drive that is away. OneDrive moves it into its own folder.
 */
export function documentsFolders(askSystem?: () => string): string[] {
  const guesses = [
    () => askSystem?.(),
    freeDesktopDocuments,
    () => process.env.OneDrive && path.join(process.env.OneDrive, 'Documents'),
    () => path.join(os.homedir(), 'Documents'),
  ];
  const found = guesses.flatMap((guess) => {
    try {
      const folder = guess();
      return folder && fs.statSync(folder).isDirectory() ? [folder] : [];
    } catch {
      return [];
    }
  });
  return [...found, os.homedir()];
}
