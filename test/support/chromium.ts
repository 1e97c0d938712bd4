import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { root } from './build';

const installed = [
  ...(process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name))),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe',
];

/**
 * Unpacks the Chromium that @sparticuz/chromium carries, with the system libraries that a bare machine lacks. Test files
 * start side by side, so each unpacks into a folder of its own, and the first to finish renames it into place.
 */
async function unpackChromium() {
  const archives = path.join(root, 'node_modules/@sparticuz/chromium/bin');
  const folder = path.join(root, 'node_modules/.cache', `chromium-${fs.statSync(`${archives}/chromium.br`).size}`);
  if (!fs.existsSync(folder)) {
    const unpack = (name: string) => brotliDecompressSync(fs.readFileSync(path.join(archives, name)));
    const own = `${folder}-${process.pid}`;
    fs.mkdirSync(own, { recursive: true });
    fs.writeFileSync(path.join(own, 'chromium'), unpack('chromium.br'), { mode: 0o755 });
    for (const name of ['swiftshader.tar.br', 'al2023.tar.br', 'fonts.tar.br']) {
      execFileSync('tar', ['-xC', own], { input: unpack(name) });
    }
    const fonts = `<fontconfig><dir>${folder}/fonts</dir><dir>/usr/share/fonts</dir><cachedir>${folder}/cache</cachedir></fontconfig>`;
    fs.writeFileSync(path.join(own, 'fonts.conf'), fonts);
    await fs.promises.rename(own, folder).catch(() => fs.rmSync(own, { recursive: true }));
  }
  const env = { ...process.env, LD_LIBRARY_PATH: path.join(folder, 'lib'), FONTCONFIG_PATH: folder };
  return { executablePath: path.join(folder, 'chromium'), env };
}

/** A headless Chromium that needs no download: the packaged one on Linux x64, elsewhere one that is installed. */
export async function launchChromium() {
  if (process.platform === 'linux' && process.arch === 'x64') return chromium.launch(await unpackChromium());
  const executablePath = installed.find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error('These tests need Chrome, Chromium or Edge to be installed.');
  return chromium.launch({ executablePath });
}
