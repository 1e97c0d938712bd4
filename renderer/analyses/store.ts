import { defineStore } from 'pinia';
import { ref, shallowReactive } from 'vue';
import type { Analyses, Question } from '../../shared/analyses/types';
import type { AnalysisSettings } from '../../shared/calls/analysis-calls';
import { RecentValues } from '../../shared/recent-values';

export interface Answered {
  settings: AnalysisSettings;
  analyses: Analyses;
}

const PLACEMENTS_REMEMBERED = 6;

/** Outlives the panel, so that coming back to it finds the same question, already answered. */
export const useAnalysesStore = defineStore('analyses', () => {
  const question = ref<Question>('reasons');
  const remembered = new RecentValues<Map<Question, Answered>>(PLACEMENTS_REMEMBERED);

  const answersFor = (placementKey: string): Map<Question, Answered> =>
    remembered.get(placementKey, () => shallowReactive(new Map()));

  return { question, answersFor };
});
