import { expect, it } from 'vitest';
import { toast, toasts } from '../../../renderer/ui/toasts';

it('passing messages do not push a failure off the screen', () => {
  toast('Not saved', { tone: 'bad' });
  for (const message of ['one', 'two', 'three']) toast(message);
  expect(toasts.value.map(({ message }) => message)).toEqual(['Not saved', 'two', 'three']);
});
