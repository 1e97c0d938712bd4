import type { NetworkInfo, Scenario } from '../../shared/project';

/** Every network has a "Base", so with several networks a scenario needs its network's name too. */
export function scenarioLabel(scenario: Scenario, networks: readonly NetworkInfo[]): string {
  const network = networks.length > 1 ? networks.find(({ id }) => id === scenario.networkId) : undefined;
  return network ? `${network.name}: ${scenario.name}` : scenario.name;
}
