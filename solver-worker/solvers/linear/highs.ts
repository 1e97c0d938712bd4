import type { Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/** HiGHS, compiled once for each thread and only when first needed. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= import('highs').then(({ default: load }) => load()));
}
