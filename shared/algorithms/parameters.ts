import type { AlgorithmInfo, ParameterValues } from './algorithm';
import { HeadwaterError } from '../errors';

/** Every parameter that the algorithm declares, checked, with defaults filled in. Others are left out. */
export function resolveParameters(algorithm: AlgorithmInfo, given: Partial<ParameterValues>): ParameterValues {
  const values: ParameterValues = {};
  for (const { name, label, min, max, whole, default: fallback } of algorithm.parameters) {
    const value = given[name] ?? fallback;
    if (!(value >= min && value <= max) || (whole && !Number.isInteger(value))) {
      const kind = whole ? 'a whole number' : 'a number';
      throw new HeadwaterError('bad-input', `${label} must be ${kind} from ${min} to ${max}, not ${value}.`);
    }
    values[name] = value;
  }
  return values;
}
