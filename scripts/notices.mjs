import fs from 'node:fs';
import path from 'node:path';
import { dist, root } from './paths.mjs';

function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = fs
    .readdirSync(folder)
    .filter((file) => /^(licen[sc]e|copying|notice)/i.test(file) && fs.statSync(path.join(folder, file)).isFile())
    .map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

/** Bundling copies other people's code, data and fonts, so their licences travel with the build. */
export function writeNotices(part, bundledFiles) {
  const folders = bundledFiles.flatMap((file) => {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'))?.[0];
    return folder ? [path.resolve(root, folder)] : [];
  });
  const notices = [...new Set(folders)].sort().map(notice);
  fs.writeFileSync(path.join(dist, `licences-${part}.txt`), notices.join(`\n\n${'-'.repeat(80)}\n\n`));
}
