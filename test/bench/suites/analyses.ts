import { PLACEMENT_QUESTIONS } from '../../../shared/analyses/questions';
import type { Analyses } from '../../../shared/analyses/types';
import { analysePlacement } from '../../../solver-worker/analyses/analyse';
import { buildModel } from '../../../solver-worker/model/build';
import { costOfSites } from '../../../solver-worker/model/problem';
import { repairPlacement } from '../../../solver-worker/solvers/greedy';
import { networkNames, readCleanNetwork } from '../../support/outside';
import { generatedNetworks, mesh } from '../generators';
import { reportGoal, startTable, timed, type Suite } from '../suite';

const unwatched = { progress: () => undefined, stopped: () => false };
const GOAL = { network: 'wan-world', seconds: 5 };

export const suite: Suite = {
  title: "Analyses of greedy's placement, in seconds on one thread (* partial); the budget is half its cost",
  async run({ folder, wanted }) {
    const networks = folder
      ? networkNames(folder)
          .filter(wanted)
          .map((name) => readCleanNetwork(folder, name))
      : [...generatedNetworks(), mesh(20_000)].filter(({ name }) => wanted(name));
    const printRow = startTable('network', 'sites', ...PLACEMENT_QUESTIONS, 'safe for (bound)', 'served % (bound)');
    let goal: { seconds: number; complete: boolean } | undefined;
    for (const network of networks) {
      const model = buildModel(network);
      const sites = repairPlacement(model.problem, []);
      if (!sites) continue;
      const cost = (open: number[]) => costOfSites(model.problem, open);
      const required = sites.filter((site) => model.problem.required[site]);
      const budget = model.money(Math.max(cost(required), Math.floor(cost(sites) / 2)));
      const answers: Partial<Analyses> = {};
      const times: string[] = [];
      for (const question of PLACEMENT_QUESTIONS) {
        const { value, seconds } = await timed(() =>
          analysePlacement(model, sites, unwatched, { questions: [question], budget }),
        );
        const { complete } = value[question]!;
        Object.assign(answers, value);
        times.push(`${seconds.toFixed(2)}${complete ? '' : '*'}`);
        if (question === 'failures' && network.name === GOAL.network) goal = { seconds, complete };
      }
      const { extraCost, lowerBound } = answers.safety!.anyFailure;
      const { served, upperBound } = answers.budget!.forBudget!;
      const percent = (amount: number) => ((100 * amount) / answers.placement!.totalDemand).toFixed(1);
      printRow(
        network.name,
        sites.length,
        ...times,
        `${extraCost} (${lowerBound})`,
        `${percent(served)} (${percent(upperBound)})`,
      );
    }
    if (!goal) return;
    console.log();
    const title = `All single failures on ${GOAL.network} in under ${GOAL.seconds} s`;
    reportGoal(title, `${goal.seconds.toFixed(2)} s`, goal.complete && goal.seconds < GOAL.seconds);
  },
};
