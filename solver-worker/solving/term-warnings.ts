import { formatNumber } from '../../shared/format';
import { doubtsAboutLinks } from '../../shared/model/link-figures';
import type { Service } from '../../shared/result';
import type { Model } from '../model/model';
import { describeDistance } from '../verify/violations';

/** What a planner could wrongly take a result under terms to mean. */
export function warningsAboutTerms(model: Model, { beyondReach }: Service): string[] {
  const { network, pricing } = model;
  const warnings = doubtsAboutLinks(network);
  if (pricing && beyondReach) {
    const amount = [formatNumber(beyondReach), network.units?.amount ?? 'of the demand'].join(' ');
    warnings.push(
      `Every place served has an open site within ${describeDistance(model, pricing.reach)}, but supply, price or ` +
        `capacity brings ${amount} from further away.`,
    );
  }
  return warnings;
}
