import type { Registry } from '../../service/live/registry';
import type { ReviewJob } from './job';
import { type MappingState, resumeMapping } from './mapping-job';
import { type NormalizationState, resumeNormalization } from './normalization';

export type JobState = NonNullable<ReviewJob['state']>;

export function resumeJob(registry: Registry, state: JobState): Promise<ReviewJob> {
  return 'table' in state
    ? resumeMapping(registry, state as MappingState)
    : resumeNormalization(state as NormalizationState);
}
