import { afterEach, expect, it, vi } from 'vitest';
import { readFactor, readNumber } from '../../../renderer/ui/read-number';

afterEach(() => vi.restoreAllMocks());

it.each([
  [' 1.25 ', 1.25],
  ['.5', 0.5],
  ['1e3', 1000],
  ['-2', -2],
  ['1,200', 1200],
  ['$80', 80],
  ['1.250', 1.25],
  ['1.250,5', 1250.5],
  ['2,5', 2.5],
  ['1 250 €', 1250],
  ['1.1k', 1100],
  ['£4.68m', 4_680_000],
])('reads "%s"', (text, value) => expect(readNumber(text, {})).toEqual({ value }));

it.each(['', ' ', '1,25,0', '0x10', 'Infinity', '1e999', '12 kg', '4m', '20%'])('refuses "%s"', (text) => {
  expect(readNumber(text, {})).toHaveProperty('error');
});

it('does not guess at "1,200" on a machine that writes decimal commas', () => {
  vi.spyOn(Number.prototype, 'toLocaleString').mockReturnValue('1,5');
  expect(readNumber('1,200', {})).toEqual({ error: expect.stringContaining('1.2 or 1200') });
  expect(readNumber('1,200', { mark: 'comma' })).toEqual({ value: 1.2 });
});

it("takes the field's own unit, and no other", () => {
  expect(readNumber('1 pallet', { unit: 'pallets/week' })).toEqual({ value: 1 });
  expect(readNumber('GBP 5', { unit: '£/year' })).toEqual({ value: 5 });
  expect(readNumber('$5', { unit: '£/year' })).toEqual({ error: 'Enter it in £, not $.' });
  expect(readNumber('5 miles', { unit: 'km' })).toEqual({ error: 'Enter it in km, not miles.' });
  expect(readNumber('10M', { unit: 'Gbps' })).toHaveProperty('error');
});

it('names the limit that a number breaks', () => {
  expect(readNumber('-1', { min: 0 })).toEqual({ error: 'Enter 0 or more.' });
  expect(readNumber('3', { max: 2 })).toEqual({ error: 'Enter 2 or less.' });
  expect(readNumber('1.5', { whole: true })).toEqual({ error: 'Enter a whole number.' });
});

it.each([
  ['+20%', { value: 1.2 }],
  ['− 7,5 %', { value: 0.925 }],
  ['×1.4', { value: 1.4 }],
  ['1,125', { value: 1.125 }],
  ['20%', { error: 'Enter +20% for more, or -20% for less.' }],
  ['-120%', { error: 'Nothing can fall by more than 100%.' }],
  ['-1', { error: 'Enter 0 or more.' }],
])('reads the factor "%s"', (text, reading) => expect(readFactor(text)).toEqual(reading));
