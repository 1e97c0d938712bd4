import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { openDatabase } from '../../db/connection';
import { formatVersion, migrations } from '../../db/migrations';
import { scratchFolder } from '../support/build';
import { contentsOf, sampleProject } from './samples';

describe('a project of an older format', () => {
  const later = [...migrations, "ALTER TABLE scenario ADD COLUMN colour TEXT NOT NULL DEFAULT 'blue'"];
  let folder: string;
  let file: string;

  beforeEach(() => {
    folder = scratchFolder();
    file = sampleProject(folder);
  });

  it('is backed up, then migrated once', () => {
    const original = fs.readFileSync(file);
    for (let time = 0; time < 2; time++) {
      const { db, close } = openDatabase(file, 'write', later);
      expect(formatVersion(db)).toBe(later.length);
      expect(db.prepare('SELECT colour FROM scenario').pluck().all()).toEqual(['blue', 'blue']);
      close();
    }
    const backups = fs.readdirSync(folder).filter((name) => name.endsWith('.bak'));
    expect(backups).toHaveLength(1);
    expect(fs.readFileSync(path.join(folder, backups[0])).equals(original)).toBe(true);
  });

  it('is migrated in memory only, for reading', () => {
    const before = contentsOf(folder);
    const { db, close } = openDatabase(file, 'read', later);
    expect(db.prepare('SELECT colour FROM scenario').pluck().get()).toBe('blue');
    close();
    expect(contentsOf(folder)).toEqual(before);
  });

  it('is left as it was by a migration that fails', () => {
    const original = fs.readFileSync(file);
    expect(() => openDatabase(file, 'write', [...later, 'DELETE FROM nowhere'])).toThrow('Nothing was changed');
    expect(fs.readFileSync(file).equals(original)).toBe(true);
  });
});
