import { expect, it } from 'vitest';
import { inReadingOrder } from '../../../renderer/ui/reading-order';

it('keeps right-to-left names on their own sides of an arrow, and leaves other text alone', () => {
  expect(inReadingOrder('جدة→مكة')).toBe('جدة\u200e→\u200eمكة');
  expect(inReadingOrder('Leeds→York')).toBe('Leeds→York');
});
