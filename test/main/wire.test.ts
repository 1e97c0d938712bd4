import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeMessage, encodeMessage } from '../../main/browser/wire';

const carried = (value: unknown) => decodeMessage(encodeMessage(value));

it('carries whatever a call may hold, whatever its keys', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: 'small' },
      fc.string(),
      fc.boolean(),
      fc.constantFrom(null, 0.1, Infinity, -Infinity, NaN, '\u0001', 'array'),
      fc.float64Array(),
      fc.int32Array(),
      fc.uint8Array(),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
      fc.tuple(fc.string(), tie('value')).map((entry) => new Map([entry])),
      fc.dictionary(fc.constantFrom('\u0001', '__proto__', 'type', 'a'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(value, (sent) => void expect(carried(sent)).toEqual(sent)),
    { seed: 1, numRuns: 500 },
  );
});

it('sends typed arrays as their bytes, and only the part in view', () => {
  const view = new Float64Array(20_000).fill(Math.PI).subarray(10_000);
  expect(encodeMessage({ view }).length).toBeLessThan(view.byteLength + 200);
  expect(carried({ view })).toEqual({ view });
});
