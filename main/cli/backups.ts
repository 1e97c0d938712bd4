// Scripts rely on `-o` overwriting, so it does. A file that holds work which the command cannot make again is kept.
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { isProjectFile } from '../../db/file-header';
import { ProjectReader } from '../../db/project-reader';
import type { ReplaceOptions } from '../services/atomic-file';
import { warn } from './print';

/** More than an import leaves, or the import of some other network. */
function projectHoldsWork(file: string, networkName: string | undefined): boolean {
  const project = ProjectReader.read(file);
  try {
    const [networks, scenarios] = [project.networks(), project.scenarios()];
    const isBare =
      project.name() === networkName &&
      networks.length === 1 &&
      networks.every(({ name, edits, baseline }) => name === networkName && edits.length === 0 && !baseline) &&
      scenarios.length === 1 &&
      scenarios.every(({ name, note, rules }) => name === 'Base' && note === '' && rules.length === 0) &&
      project.runs().length === 0;
    return !isBare;
  } finally {
    project.close();
  }
}

/** Unpacks only the parts that `wanted` accepts, by their name and unpacked size. */
function readParts(workbook: Uint8Array, wanted: (name: string, size: number) => boolean): Record<string, Uint8Array> {
  return unzipSync(workbook, { filter: ({ name, originalSize }) => wanted(name, originalSize) });
}

/** The properties hold the time of writing, and so always differ. */
const isContent = (part: string): boolean => !part.startsWith('docProps/');

function sameContent(old: Uint8Array, fresh: Uint8Array): boolean {
  const expected = readParts(fresh, isContent);
  let differs = false;
  const found = readParts(old, (name, size) => {
    differs ||= isContent(name) && size !== expected[name]?.length;
    return isContent(name) && !differs;
  });
  return (
    !differs && Object.keys(expected).every((name) => found[name] && Buffer.compare(found[name], expected[name]) === 0)
  );
}

/** A report starts with the same sheet as the last one did, and a spreadsheet program notes who saved it and when. */
function isUntouchedReport(old: Uint8Array, fresh: Uint8Array): boolean {
  const text = (workbook: Uint8Array, part: string): string =>
    Buffer.from(readParts(workbook, (name, size) => name === part && size < 1e6)[part] ?? []).toString();
  const firstSheet = (workbook: Uint8Array): string | undefined =>
    /<sheet [^>]*name="([^"]*)"/.exec(text(workbook, 'xl/workbook.xml'))?.[1];
  const properties = text(old, 'docProps/core.xml');
  const property = (name: string): string | undefined => new RegExp(`:${name}\\b[^>]*>([^<]*)<`).exec(properties)?.[1];
  return (
    firstSheet(old) === firstSheet(fresh) &&
    property('lastModifiedBy') === 'Headwater' &&
    property('modified') === property('created')
  );
}

/** What is about to be written. */
export type Replacement =
  { kind: 'project'; networkName?: string } | { kind: 'network' | 'report'; content: Uint8Array | string };

function holdsWork(file: string, replacement: Replacement): boolean {
  if (replacement.kind === 'project') return projectHoldsWork(file, replacement.networkName);
  if (isProjectFile(file)) return true;
  if (path.extname(file).toLowerCase() !== '.xlsx') return false;
  const [old, fresh] = [fs.readFileSync(file), Buffer.from(replacement.content)];
  return !(replacement.kind === 'report' ? isUntouchedReport : sameContent)(old, fresh);
}

/** The `backUp` option for writing `file`. What cannot be made out is kept. */
export function backUpWork(file: string, replacement: Replacement): ReplaceOptions['backUp'] {
  try {
    if (!fs.existsSync(file) || fs.statSync(file).size === 0 || !holdsWork(file, replacement)) return undefined;
  } catch {
    // Damaged, of a newer Headwater, or not what its name says.
  }
  return (backup) => warn(`warning: ${file} held work, and was replaced. A backup is kept as ${backup}`);
}
