import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../shared/model/apply-edits';
import type { NetworkEdit } from '../../../shared/model/edits';
import { north } from '../scenario/north';

const link = (id: string, source: string, target: string): NetworkEdit => ({
  kind: 'add-link',
  link: { id, source, target, capacity: 1 },
});

describe('applyEdits', () => {
  it('returns the same network when there is nothing to do', () => {
    expect(applyEdits(north, [])).toBe(north);
  });

  it('changes only the fields given, and keeps the order', () => {
    const { nodes, links } = applyEdits(north, [
      { kind: 'update-node', id: 'leeds', fields: { demand: 2, cost: undefined, attributes: { tier: 3 } } },
      { kind: 'update-node', id: '__proto__', fields: { supply: null } },
      { kind: 'update-link', id: 'a', fields: { capacity: null } },
    ]);
    expect(nodes[0]).toEqual({ ...north.nodes[0], demand: 2, attributes: { region: 'North', tier: 3, code: '01' } });
    expect(nodes[1]).toBe(north.nodes[1]);
    expect(nodes[2]).toStrictEqual({ id: '__proto__' });
    expect(links[0]).toEqual({ id: 'a', source: 'leeds', target: 'york', capacity: null });
  });

  it('lets the later of required and forbidden win', () => {
    const require: NetworkEdit = { kind: 'update-node', id: 'york', fields: { required: true } };
    const forbid: NetworkEdit = { kind: 'update-node', id: 'york', fields: { candidate: false } };
    expect(applyEdits(north, [require]).nodes[1]).not.toHaveProperty('candidate');
    expect(applyEdits(north, [require, forbid]).nodes[1]).toEqual(north.nodes[1]);
  });

  it('deletes a node with the links that end there at that moment', () => {
    const { nodes, links } = applyEdits(north, [
      { kind: 'delete-node', id: '__proto__' },
      { kind: 'add-node', id: 'hull', fields: {} },
      link('c', 'hull', 'york'),
      { kind: 'update-link', id: 'a', fields: { target: 'hull' } },
      { kind: 'delete-node', id: 'york' },
      { kind: 'add-node', id: 'york', fields: {} },
    ]);
    expect(nodes.map((node) => node.id)).toEqual(['leeds', 'hull', 'york']);
    expect(links.map((item) => item.id)).toEqual(['a']);
  });

  it.each<[NetworkEdit, RegExp]>([
    [{ kind: 'add-node', id: 'york', fields: {} }, /already a node "york"/],
    [link('a', 'leeds', 'york'), /already a link "a"/],
    [link('c', 'leeds', 'hull'), /"hull", which is not a node/],
    [{ kind: 'update-link', id: 'a', fields: { source: 'hull' } }, /"hull", which is not a node/],
    [{ kind: 'delete-node', id: 'hull' }, /no node "hull"/],
    [{ kind: 'delete-link', id: 'z' }, /no link "z"/],
    [{ kind: 'update-node', id: 'york', fields: { demand: -1 } }, /demand must be/],
    [{ kind: 'update-node', id: 'york', fields: { required: true, candidate: false } }, /both required and forbidden/],
  ])('refuses %j', (edit, message) => {
    expect(() => applyEdits(north, [edit])).toThrow(
      expect.objectContaining({ code: 'bad-input', message: expect.stringMatching(message) }),
    );
  });
});
