import { BY_HAND } from '../../shared/algorithms/algorithm';
import { rulesForToday } from '../../shared/baseline';
import type { Lister } from '../../shared/lists';
import { adaptLayout, givenPositions, isComplete } from '../../shared/map/positions';
import type { Layout, StoredLayout } from '../../shared/map-view';
import { applyEdits } from '../../shared/model/apply-edits';
import { labelOf, type Network } from '../../shared/model/network';
import { objectiveOf } from '../../shared/objective';
import type { ReportFacts, RunFacts, ScenarioFacts } from '../../shared/reports/facts';
import { reportFormats } from '../../shared/reports/formats';
import { isInfeasible } from '../../shared/result';
import { applyRules } from '../../shared/scenario/apply';
import { describeRule } from '../../shared/scenario/describe';
import { fittingSites } from '../../shared/verdict';
import type { JobContext, ModelRecipe } from '../job';
import { layoutToStore } from '../layout';
import { loadModel, loadSnapshot } from '../model/load';
import { nodeIds, sitesOf } from '../model/sites';
import { routePlacement } from '../routing';
import { algorithms } from '../../shared/algorithms/catalogue';
import { checkSites } from '../verify/verify';
import { unprintableNote, withNumbersMarked, withPrintableLabels } from './printable';
import type { ReportRequest, RunRequest, ScenarioRequest } from './request';
import { leadingRun } from '../../shared/leading-run';
import { labelAmong } from '../../shared/comparison/across-networks';
import type { Typefaces } from './fonts/typefaces';

/** Further scenarios are compared in words and tables only. */
const MOST_MAPS = 5;

function describeRun({ stored, algorithm, name: ownName, parameters, outcome, explanationText }: RunRequest): RunFacts {
  const info = algorithms.find((known) => known.id === algorithm);
  const settings = Object.entries(parameters).map(([name, value]) => {
    const declared = info?.parameters.find((parameter) => parameter.name === name);
    return [declared?.label ?? name, value, declared?.unit ?? ''].join(' ').trim();
  });
  return {
    stored,
    algorithm,
    parameters,
    explanationText,
    algorithmLabel: ownName ?? info?.label ?? (algorithm === BY_HAND ? 'By hand' : algorithm),
    settings,
    outcome,
  };
}

function priceToday(recipe: ModelRecipe, baseline: string[]): ScenarioFacts['today'] {
  const model = loadModel({ ...recipe, rules: rulesForToday(recipe.rules) });
  const { sites, ignored } = sitesOf(model, baseline);
  return { ...checkSites(model, sites), sources: nodeIds(model, sites), ignored };
}

/** Computes what one report needs, and no more than its format can show. */
class Gatherer {
  /** Every name that the report may print, where its font matters. */
  readonly names: string[] = [];
  private readonly layouts = new Map<string, StoredLayout>();

  constructor(
    private readonly request: ReportRequest,
    private readonly job: JobContext,
    /** Null for a format that leaves fonts to its reader. */
    private readonly typefaces: Typefaces | null,
    private readonly list: Lister,
  ) {}

  scenario({ recipe, runs, baseline, ...header }: ScenarioRequest, position: number): ScenarioFacts {
    const { format, scenarios } = this.request;
    this.job.progress({ message: `Routing “${header.name}”` });
    const model = loadModel(recipe);
    const { outcome } = leadingRun(runs);
    const drawn = reportFormats[format].hasMap && position < (reportFormats[format].hasAnalyses ? MOST_MAPS : 1);
    const routed = !isInfeasible(outcome) && (drawn || position === 0);
    const recommended = position > 0 ? fittingSites(leadingRun(scenarios[0].runs).outcome) : null;
    const corrected = applyEdits(loadSnapshot(recipe), recipe.edits);
    const { touched } = applyRules(corrected, recipe.rules);
    const named = this.readable(corrected, header);
    return {
      ...header,
      snapshot: recipe.snapshot,
      editCount: recipe.edits.length,
      rules: recipe.rules.map((rule, step) => ({
        text: describeRule(rule, named, this.list),
        note: rule.note ?? '',
        enabled: rule.enabled,
        touched: touched[step],
      })),
      network: this.readable(model.network, header),
      objective: objectiveOf(model.network, recipe.rules),
      list: this.list,
      runs: runs.map(describeRun),
      layout: drawn ? this.layout(recipe, model.network) : null,
      routing: routed ? routePlacement(model, sitesOf(model, outcome.sources).sites, this.job.stopped) : null,
      carries: recommended ? checkSites(model, sitesOf(model, recommended).sites) : undefined,
      today: position === 0 && baseline ? priceToday(recipe, baseline) : undefined,
    };
  }

  /** The same positions as in the window. */
  private layout(recipe: ModelRecipe, network: Network): Layout {
    const given = givenPositions(network);
    if (isComplete(given)) return given;
    this.job.progress({ message: 'Laying out the map' });
    const stored = this.layouts.get(recipe.snapshot) ?? layoutToStore(loadSnapshot(recipe));
    this.layouts.set(recipe.snapshot, stored);
    return adaptLayout(stored, network);
  }

  private readable(
    network: Network,
    { name, note, networkName }: Pick<ScenarioRequest, 'name' | 'note' | 'networkName'>,
  ): Network {
    const { format } = this.request;
    if (!reportFormats[format].hasMap) return network;
    if (!this.typefaces) return withNumbersMarked(network);
    this.names.push(name, note, networkName);
    for (const node of network.nodes) this.names.push(labelOf(node));
    return withNumbersMarked(withPrintableLabels(network, this.typefaces));
  }
}

export function gatherFacts(
  request: ReportRequest,
  job: JobContext,
  typefaces: Typefaces | null,
  list: Lister,
): { facts: ReportFacts; warnings: string[] } {
  const gatherer = new Gatherer(request, job, typefaces, list);
  const scenarios = request.scenarios.map((scenario, position) =>
    gatherer.scenario({ ...scenario, name: labelAmong(scenario, request.scenarios) }, position),
  );
  const note = typefaces && unprintableNote(gatherer.names, typefaces);
  const warnings = note ? [note] : [];
  const { analyses, version, command, notes } = request;
  const createdAt = new Date().toISOString();
  return { facts: { scenarios, analyses, createdAt, version, command, notes: [...notes, ...warnings] }, warnings };
}
