import { expect, it } from 'vitest';
import { RecentValues } from '../../shared/recent-values';

it('forgets the value that was used longest ago', () => {
  const recent = new RecentValues<string>(2);
  const made: string[] = [];
  for (const key of 'abacab') expect(recent.get(key, () => (made.push(key), key))).toBe(key);
  expect(made.join('')).toBe('abcb');
});
