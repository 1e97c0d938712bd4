import type { Network } from '../../shared/model/network';
import type { ModelRef } from '../../shared/project';
import type { Result } from '../../shared/result';
import type { OverlayLayer } from '../map/paint/overlay';
import type { Objective } from '../../shared/objective';

/** A run with the network that it saw. */
export interface ExplainedRun {
  algorithm: string;
  result: Result;
  network: Network;
  objective: Objective;
  model: ModelRef;
}

/** A layer of the map's overlay, with its words in the key. */
export interface KeyedLayer extends OverlayLayer {
  label: string;
}
