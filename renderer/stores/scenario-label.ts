import { labelAmong } from '../../shared/comparison/across-networks';
import type { Scenario } from '../../shared/project';
import { useProjectStore } from './project';

/** Two imports of one file have the same name, and only their order tells them apart. */
export function networkLabel(networkId: number): string {
  const { networks } = useProjectStore();
  const name = networks.find(({ id }) => id === networkId)?.name ?? '';
  const namesakes = networks.filter((other) => other.name === name);
  return namesakes.length > 1 ? `${name} ${namesakes.findIndex(({ id }) => id === networkId) + 1}` : name;
}

/** With its network's name where another network has a scenario of the same name. */
export function scenarioLabel(scenario: Scenario): string {
  const { scenarios } = useProjectStore();
  const named = ({ name, networkId }: Scenario): { name: string; networkName: string } => ({
    name,
    networkName: networkLabel(networkId),
  });
  const namesakes = scenarios.filter(({ name }) => name === scenario.name);
  return labelAmong(named(scenario), namesakes.map(named));
}
