import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatPercent } from '../../../shared/format';
import { analysisTable } from '../../../solver-worker/reports/compose/chapters';
import { ticksOver } from '../../../solver-worker/reports/draw/chart';
import { firstRows, formatCell, roundedShare, tabulate } from '../../../solver-worker/reports/table';

const seeded = { seed: 3, numRuns: 500 };

it('stores a load as pages print it', () => {
  expect(roundedShare(1.00001)).toBe(1.001);
  fc.assert(
    fc.property(fc.double({ min: 0, max: 50, noNaN: true }), (load) => {
      expect(formatCell(roundedShare(load), 'load')).toBe(formatPercent(load));
    }),
    seeded,
  );
});

it('never prints a flow as more than it is', () => {
  expect([12.56, 16.5, 0.0004].map((flow) => formatCell(flow, 'flow'))).toEqual(['12.5', '16.5', '0.0004']);
});

it("turns an analysis's shares into numbers that print the same", () => {
  const shares = ['15.2%', '0.7%', '-3%', '1,200%', 'under 0.1%'];
  const columns = [{ label: 'Name' }, { label: 'Share', numeric: true }];
  const { rows } = analysisTable({ title: '', columns, rows: shares.map((share) => ['5%', share]) });
  expect(rows.map(([, share]) => share)).toEqual([0.152, 0.007, -0.03, 12, 'under 0.1%']);
  expect(rows.map(([, share]) => formatCell(share, 'percent'))).toEqual(shares);
  expect(rows[0][0]).toBe('5%');
});

it('says how many rows a page leaves out', () => {
  const table = tabulate('', [1, 2, 3], [['n', 'N', 'number', (n) => n]]);
  expect(firstRows(table, 3)).toBe(table);
  expect(firstRows(table, 2)).toMatchObject({ rows: [[1], [2]], footnote: expect.stringContaining('2 of 3 rows') });
});

it('spans any values with a few ticks', () => {
  expect(ticksOver([0.8, 1.7])).toEqual([0.8, 1, 1.2, 1.4, 1.6, 1.8]);
  expect(ticksOver([1, 2])).toEqual([1, 2]);
  const value = fc.integer({ min: -1e9, max: 1e9 }).map((thousandths) => thousandths / 1000);
  fc.assert(
    fc.property(fc.array(value, { minLength: 1 }), (values) => {
      const ticks = ticksOver(values);
      expect(ticks[0]).toBeLessThanOrEqual(Math.min(...values));
      expect(ticks.at(-1)).toBeGreaterThanOrEqual(Math.max(...values));
      expect(ticks.length).toBeLessThanOrEqual(10);
    }),
    seeded,
  );
});
