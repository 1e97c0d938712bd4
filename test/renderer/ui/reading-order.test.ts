import { expect, it } from 'vitest';
import { inReadingOrder } from '../../../renderer/ui/reading-order';

it('keeps right-to-left names on their own sides of an arrow, and leaves other text alone', () => {
  expect(inReadingOrder('جدة→مكة المكرمة 70')).toBe('\u2068جدة\u2069→\u2068مكة المكرمة\u2069 70');
  expect(inReadingOrder('Leeds→York')).toBe('Leeds→York');
});
