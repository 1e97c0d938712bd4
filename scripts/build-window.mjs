import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { build } from 'vite';
import { writeNotices } from './notices.mjs';
import { dist, root } from './paths.mjs';

/** The window's and the installers' icon, drawn from the one logo. */
async function drawIcon() {
  await initWasm(fs.readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
  const logo = fs.readFileSync(path.join(root, 'renderer/theme/logo.svg'), 'utf8');
  const icon = new Resvg(logo, { fitTo: { mode: 'width', value: 512 } }).render();
  fs.writeFileSync(path.join(dist, 'icon.png'), icon.asPng());
}

export async function buildWindow() {
  const { output } = await build({ configFile: path.join(root, 'vite.config.mjs') });
  const bundledFiles = output.flatMap((file) => file.moduleIds ?? file.originalFileNames);
  writeNotices(
    'window',
    bundledFiles.map((file) => path.resolve(root, 'renderer', file.replace('\0', ''))),
  );
  await drawIcon();
}
