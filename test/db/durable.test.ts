import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { copyDurably } from '../../db/durable';
import { scratchFolder } from '../support/build';

let file: string;
beforeEach(() => fs.writeFileSync((file = path.join(scratchFolder(), 'plan')), 'work'));
afterEach(() => vi.restoreAllMocks());

it.skipIf(process.platform === 'win32')('syncs the copy, and then its folder', () => {
  const synced: string[] = [];
  vi.spyOn(fs, 'fsyncSync').mockImplementation(
    (open) => void synced.push(fs.fstatSync(open).isFile() ? 'file' : 'folder'),
  );
  copyDurably(file, `${file}.bak`);
  expect(synced).toEqual(['file', 'folder']);
});

it('leaves no copy that failed, and never touches one that was there', () => {
  fs.writeFileSync(`${file}.old`, 'earlier');
  expect(() => copyDurably(file, `${file}.old`)).toThrow('EEXIST');
  expect(fs.readFileSync(`${file}.old`, 'utf8')).toBe('earlier');

  vi.spyOn(fs, 'fsyncSync').mockImplementation(() => {
    throw new Error('The disk is full');
  });
  expect(() => copyDurably(file, `${file}.bak`)).toThrow('full');
  expect(fs.existsSync(`${file}.bak`)).toBe(false);
});
