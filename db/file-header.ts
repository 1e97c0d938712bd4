import fs from 'node:fs';

export const PROJECT_EXTENSION = '.headwater';

/** "HdWt", which SQLite keeps at byte 68 of the file. */
export const APPLICATION_ID = 0x48645774;

const HEADER_BYTES = 100;

/** Read without SQLite, which may write to another program's database merely by opening it. */
export function readHeader(file: string): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, header, 0, header.length, 0);
  } finally {
    fs.closeSync(descriptor);
  }
  return header;
}

export function hasProjectHeader(file: string): boolean {
  const header = readHeader(file);
  return header.toString('latin1', 0, 16) === 'SQLite format 3\0' && header.readUInt32BE(68) === APPLICATION_ID;
}

/** By name or by content. A file that cannot be read is left for whoever reads it next to explain. */
export function isProjectFile(file: string): boolean {
  if (file.toLowerCase().endsWith(PROJECT_EXTENSION)) return true;
  try {
    return fs.statSync(file).isFile() && hasProjectHeader(file);
  } catch {
    return false;
  }
}
