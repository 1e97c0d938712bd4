import { createHash } from 'node:crypto';
import { HeadwaterError } from '../../shared/errors';
import type { NetworkFormat } from '../../shared/export/format';
import { buildNetwork, type Built, type FileReading } from '../import/build/build-network';
import { fillNodes } from '../import/build/complete';
import { Ledger } from '../import/build/ledger';
import { isAboutValue, withFlag, type ImportFault } from '../../shared/import/notice';
import type { ImportOptions, LaneOptions } from '../../shared/import/options';
import type { ImportedScenario, ImportPreview } from '../../shared/import/preview';
import { describeDecision, isQuestion, type Decision } from '../../shared/import/decision';
import { addLanes } from '../import/lanes';
import { toPreview } from '../import/preview';
import { summarise, totalDemandOf } from '../import/summary';
import { applyEdits } from '../../shared/model/apply-edits';
import { demandOf, isCandidate, type Network } from '../../shared/model/network';
import { decodeSnapshot, encodeSnapshot } from '../../shared/model/snapshot';
import { applyRules } from '../../shared/scenario/apply';
import { nameOfFiles, readFiles, type FileSource } from '../import/read-files';
import { writeTemplate } from '../export/workbook';
import { writeNetwork } from '../export/write-network';
import { computeLayout } from '../layout';
import { loadSnapshot } from '../model/load';
import type { Job, JobContext, ModelRecipe } from '../job';

export type { FileSource };

export interface ReadRequest {
  files: FileSource[];
  options?: ImportOptions;
}

export interface ReadNetwork {
  bytes: Uint8Array;
  /** SHA-256 of `bytes`, in hex. */
  hash: string;
  name: string;
  nodeCount: number;
  linkCount: number;
  /** Open questions come last among them. */
  warnings: string[];
  questionCount?: number;
  scenarios?: ImportedScenario[];
}

/** The answer of `inspect --json`. */
export interface Inspection {
  nodes: number;
  links: number;
  totalDemand: number;
  warnings: string[];
  summary: string[];
  decisions: Decision[];
}

/** A preview is made again after every choice, so its layout has to be quick. */
const MOST_LAID_OUT = 5000;

async function build(
  { files, options = {} }: ReadRequest,
  context: JobContext | undefined,
  forPreview: boolean = false,
): Promise<{ readings: FileReading[]; built: Built }> {
  const readings = await readFiles(files, options, (name) => context?.progress({ message: `Reading ${name}` }));
  context?.progress({ message: 'Checking the network' });
  return { readings, built: await buildNetwork(readings, nameOfFiles(files), options, forPreview) };
}

const refusal = (problems: ImportFault[]): HeadwaterError =>
  new HeadwaterError('bad-input', problems.map(withFlag).join('\n'));

function toSnapshot(network: Network, warnings: string[]): ReadNetwork {
  let bytes: Uint8Array;
  try {
    bytes = encodeSnapshot(network);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new HeadwaterError(
      'bad-input',
      'The network takes more than 500 MB to store, which is the limit. Ignore some of its columns.',
    );
  }
  const hash = createHash('sha256').update(bytes).digest('hex');
  return {
    bytes,
    hash,
    name: network.name,
    nodeCount: network.nodes.length,
    linkCount: network.links.length,
    warnings,
  };
}

function warningsOf({ warnings, decisions }: Built): string[] {
  const warned = [...decisions.filter(({ standing }) => standing === 'notable'), ...decisions.filter(isQuestion)];
  return [...warnings.map(withFlag), ...warned.map(describeDecision)];
}

/** A function of its own, so that the tables are freed before the snapshot is made. */
async function soundNetwork(
  request: ReadRequest,
  context?: JobContext,
): Promise<{ network: Network } & Pick<ReadNetwork, 'warnings' | 'questionCount' | 'scenarios'>> {
  const { built } = await build(request, context);
  const { network, problems, decisions, scenarios } = built;
  if (problems.length > 0) throw refusal(problems);
  return { network, warnings: warningsOf(built), questionCount: decisions.filter(isQuestion).length, scenarios };
}

const networkOf = (recipe: ModelRecipe): Network =>
  applyRules(applyEdits(loadSnapshot(recipe), recipe.edits), recipe.rules).network;

const inspection = (network: Network, warnings: string[]): Inspection => ({
  nodes: network.nodes.length,
  links: network.links.length,
  totalDemand: totalDemandOf(network),
  warnings,
  summary: summarise(network),
  decisions: [],
});

export const importJobs = {
  async readNetwork(request: ReadRequest, context?: JobContext): Promise<ReadNetwork> {
    const { network, ...rest } = await soundNetwork(request, context);
    return { ...toSnapshot(network, []), ...rest };
  },

  /** The corrected network, with lanes from each place where a site may open to each that has a demand. */
  makeLanes({ recipe, options }: { recipe: ModelRecipe; options: LaneOptions }): ReadNetwork {
    const corrected = applyEdits(loadSnapshot(recipe), recipe.edits);
    const network = { ...corrected, links: [...corrected.links] };
    const places = {
      sites: network.nodes.filter(isCandidate),
      customers: network.nodes.filter((node) => demandOf(node) > 0),
    };
    if (addLanes(network, places, options) === 0) {
      const cause =
        'it takes a site and a customer with demand that have positions, meet the choice, and have no lane yet.';
      throw new HeadwaterError('bad-input', `There is no lane to make: ${cause}`);
    }
    return toSnapshot(network, []);
  },

  /** Applies fill rules to a stored network. Its links all have a capacity already. */
  refillNetwork({ bytes, options }: { bytes: Uint8Array; options: ImportOptions }): ReadNetwork {
    const network = decodeSnapshot(bytes);
    const ledger = new Ledger();
    fillNodes(network.nodes, options, ledger);
    return toSnapshot(network, ledger.warnings.map(withFlag));
  },

  async inspectFiles(request: ReadRequest & Pick<ModelRecipe, 'rules'>, context?: JobContext): Promise<Inspection> {
    const { built } = await build(request, context);
    const { network, problems, summary, decisions } = built;
    if (!problems.every(isAboutValue)) throw refusal(problems);
    const warnings = [...problems.map(withFlag), ...warningsOf(built)];
    return { ...inspection(applyRules(network, request.rules).network, warnings), summary, decisions };
  },

  inspectModel: (recipe: ModelRecipe): Inspection => inspection(networkOf(recipe), []),

  async previewImport(request: ReadRequest, context?: JobContext): Promise<ImportPreview> {
    const { readings, built } = await build(request, context, true);
    const preview = toPreview(readings, built);
    const { network, nodeCount } = preview;
    return network && nodeCount > 0 && nodeCount <= MOST_LAID_OUT
      ? { ...preview, layout: computeLayout(network) }
      : preview;
  },

  /** A scenario as a network of its own. */
  flattenModel: ({ recipe, name }: { recipe: ModelRecipe; name: string }): ReadNetwork =>
    toSnapshot({ ...networkOf(recipe), name }, []),

  exportNetwork: ({
    recipe,
    format,
    name,
  }: {
    recipe: ModelRecipe;
    format: NetworkFormat;
    name: string;
  }): Promise<Uint8Array> => writeNetwork({ ...networkOf(recipe), name }, format),

  exportTemplate: writeTemplate satisfies Job<undefined, Uint8Array>,
};
