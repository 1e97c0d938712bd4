import type { Random } from '../../../random';

/** Geometric cooling: the temperature once the share `done` of the moves has been made. */
export const temperatureAt = (done: number, hot: number, cold: number): number => hot * (cold / hot) ** done;

/** The Metropolis rule, drawn beforehand so that a hopeless move can end early: the most that a move may add. */
export const drawAllowance = (temperature: number, random: Random): number => -temperature * Math.log(1 - random());
