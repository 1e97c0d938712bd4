import type { Scenario } from '../../shared/project';
import { useProjectStore } from './project';

/** Every network has a "Base", so a name that another network also uses needs its network's name too. */
export function scenarioLabel({ name, networkId }: Scenario): string {
  const { scenarios, networks } = useProjectStore();
  const ambiguous = scenarios.some((other) => other.name === name && other.networkId !== networkId);
  return ambiguous ? `${name} (${networks.find(({ id }) => id === networkId)?.name})` : name;
}
