import { labelAmong } from '../../shared/comparison/across-networks';
import type { Scenario } from '../../shared/project';
import { useProjectStore } from './project';

/** With its network's name where another network has a scenario of the same name. */
export function scenarioLabel(scenario: Scenario): string {
  const { scenarios, networks } = useProjectStore();
  const named = ({ name, networkId }: Scenario): { name: string; networkName: string } => {
    // Two imports of one file have the same name, and only their order tells them apart.
    const network = networks.find(({ id }) => id === networkId);
    const namesakes = networks.filter((other) => other.name === network?.name);
    const place = network && namesakes.length > 1 ? ` ${namesakes.indexOf(network) + 1}` : '';
    return { name, networkName: `${network?.name}${place}` };
  };
  const namesakes = scenarios.filter(({ name }) => name === scenario.name);
  return labelAmong(named(scenario), namesakes.map(named));
}
