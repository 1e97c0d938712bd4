import type { ParameterValues } from '../../shared/algorithms/algorithm';
import type { ReportFacts, RunFacts, ScenarioFacts } from '../../shared/reports/facts';
import type { CsvTable, ReportFormat } from '../../shared/reports/formats';
import type { ModelRecipe } from '../job';

export interface RunRequest extends Pick<RunFacts, 'stored' | 'outcome' | 'explanationText'> {
  algorithm: string;
  /** What a kept placement is, in place of the algorithm's name. */
  name?: string;
  parameters: ParameterValues;
}

export interface ScenarioRequest extends Pick<
  ScenarioFacts,
  'name' | 'note' | 'networkName' | 'outOfDate' | 'storedBound'
> {
  recipe: ModelRecipe;
  runs: RunRequest[];
  /** Ids of today's sites. */
  baseline?: string[];
}

/** The first scenario's leading run is the report's subject. */
export interface ReportRequest extends Pick<ReportFacts, 'analyses' | 'version' | 'command' | 'notes'> {
  format: ReportFormat;
  /** For a CSV file. */
  table?: CsvTable;
  scenarios: ScenarioRequest[];
}

export interface ReportFile {
  content: Uint8Array;
  /** For whoever asked for the file: what it could not hold. */
  warnings: string[];
}
