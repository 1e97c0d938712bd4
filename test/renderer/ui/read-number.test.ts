import { expect, it } from 'vitest';
import { readNumber } from '../../../renderer/ui/read-number';

it.each([
  [' 1.25 ', 1.25],
  ['.5', 0.5],
  ['1e3', 1000],
  ['-2', -2],
])('reads "%s"', (text, value) => expect(readNumber(text, {})).toEqual({ value }));

it.each(['', ' ', '1,250', '0x10', 'Infinity', '1e999', '12 kg'])('refuses "%s"', (text) => {
  expect(readNumber(text, {})).toHaveProperty('error');
});

it('names the limit that a number breaks', () => {
  expect(readNumber('-1', { min: 0 })).toEqual({ error: 'Enter 0 or more.' });
  expect(readNumber('3', { max: 2 })).toEqual({ error: 'Enter 2 or less.' });
  expect(readNumber('1.5', { whole: true })).toEqual({ error: 'Enter a whole number.' });
});
