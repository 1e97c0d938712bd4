/** A project's state on its way to the window. One long text crosses threads and processes far faster than many values. */
import type { NetworkEdit } from '../model/edits';
import type { ProjectState } from '../project';
import { splitBulk } from './bulk';
import type { Rule } from './rule';

export interface PackedState extends ProjectState {
  /** By id of network and of scenario: as JSON, the corrections or rules that come before those in its own list. */
  bulk?: Record<'edits' | 'rules', Record<number, string>>;
}

export function packState(state: ProjectState): PackedState {
  const texts: Required<PackedState>['bulk'] = { edits: {}, rules: {} };
  function pack<Step extends NetworkEdit | Rule>(steps: Step[], into: Record<number, string>, id: number): Step[] {
    const { bulk, rest } = splitBulk(steps);
    if (bulk.length > 0) into[id] = JSON.stringify(bulk);
    return rest;
  }
  const networks = state.networks.map((each) => ({ ...each, edits: pack(each.edits, texts.edits, each.id) }));
  const scenarios = state.scenarios.map((each) => ({ ...each, rules: pack(each.rules, texts.rules, each.id) }));
  const hasBulk = Object.keys({ ...texts.edits, ...texts.rules }).length > 0;
  return hasBulk ? { ...state, networks, scenarios, bulk: texts } : state;
}

/** A text that the last state had too is not parsed again, and gives the same objects. */
export class StateUnpacker {
  private parsed = new Map<string, unknown[]>();

  unpack({ bulk, ...state }: PackedState): ProjectState {
    const before = this.parsed;
    this.parsed = new Map();
    const whole = <Step>(text: string | undefined, rest: Step[]): Step[] => {
      if (text === undefined) return rest;
      const steps = (before.get(text) ?? JSON.parse(text)) as Step[];
      this.parsed.set(text, steps);
      return steps.concat(rest);
    };
    return {
      ...state,
      networks: state.networks.map((each) => ({ ...each, edits: whole(bulk?.edits[each.id], each.edits) })),
      scenarios: state.scenarios.map((each) => ({ ...each, rules: whole(bulk?.rules[each.id], each.rules) })),
    };
  }
}
