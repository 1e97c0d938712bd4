import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits, editsThatApply } from '../../../shared/model/apply-edits';
import type { NetworkEdit } from '../../../shared/model/edits';
import { positionsOf } from '../../../shared/model/item-list';
import { indexById, type Network } from '../../../shared/model/network';

const NODES = ['a', 'b', 'c', 'd'];
const LINKS = ['0', '1', '2', '3'];
const path: Network = {
  name: 'Path',
  directed: false,
  nodes: NODES.slice(1).map((id) => ({ id })),
  links: [0, 1].map((at) => ({ id: `${at}`, source: NODES[at + 1], target: NODES[at + 2], capacity: 1 })),
};

/** One edit on plain lists; null if it cannot apply. */
function plainly({ nodes, links, ...heading }: Network, edit): Network | null {
  const id = edit.id ?? edit.link.id;
  const [action, target] = edit.kind.split('-');
  let items: { id: string }[] = target === 'node' ? nodes : links;
  if (items.some((item) => item.id === id) === (action === 'add')) return null;
  if (action === 'add') items = [...items, edit.link ?? { id }];
  if (action === 'update') items = items.map((item) => (item.id === id ? { ...item, ...edit.fields } : item));
  if (action === 'delete') items = items.filter((item) => item.id !== id);
  const next = { ...heading, nodes, links, [`${target}s`]: items };
  const whole = next.links.filter((link) => [link.source, link.target].every((end) => indexById(next.nodes).has(end)));
  return target === 'link' && whole.length < next.links.length ? null : { ...next, links: whole };
}

it('any series of edits gives what plain lists give, with true positions', () => {
  const [node, link] = [fc.constantFrom(...NODES), fc.constantFrom(...LINKS)];
  const edit = fc.tuple(fc.nat(5), node, node, link).map(
    ([kind, one, other, id]): NetworkEdit =>
      (
        [
          { kind: 'add-node', id: one, fields: {} },
          { kind: 'update-node', id: one, fields: { label: other } },
          { kind: 'delete-node', id: one },
          { kind: 'add-link', link: { id, source: one, target: other, capacity: 2 } },
          { kind: 'update-link', id, fields: { target: one } },
          { kind: 'delete-link', id },
        ] as const
      )[kind],
  );
  const property = fc.property(fc.array(edit, { maxLength: 30, size: 'max' }), (edits) => {
    let expected = path;
    const applicable = edits.filter((one) => {
      const next = plainly(expected, one);
      expected = next ?? expected;
      return next !== null;
    });
    expect(editsThatApply(path, edits)).toEqual(applicable);
    const edited = applyEdits(path, applicable);
    expect(edited).toEqual(expected);
    for (const items of [edited.nodes, edited.links]) expect(positionsOf(items)).toEqual(indexById(items));
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

it('an edit that keeps the ids makes no new index, and leaves the other list as it is', () => {
  const edited = applyEdits(path, [{ kind: 'update-node', id: 'b', fields: { demand: 1 } }]);
  expect(positionsOf(edited.nodes)).toBe(positionsOf(path.nodes));
  expect(edited.links).toBe(path.links);
});
