import type { ViewColumn } from 'vscode';
import type { Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import type { Answers, CaseSource, Group } from '../../service/review/case';

/** Cases that come from another file than the one under review, and what is done once they are decided. */
export interface ReviewJob {
  /** Plain data, from which `resumeJob` makes it again after a reload. `uri` is the other file. */
  readonly state?: { readonly uri: string };
  readonly title: string;
  /** The title of `finish`. */
  readonly action: string;
  /** It leaves the other file as it is, and so can follow that file and be finished again. */
  readonly isRepeatable: boolean;
  readonly group: Group;
  readonly cases: CaseSource;
  /** At the latest listing of its cases. */
  progress(): { readonly matched: number; readonly total: number };
  finish(ending: Ending): Promise<void>;
}

export interface Ending {
  /** Runs work on the source under review. */
  readonly read: <Result>(work: (source: Source) => Work<Result>) => Promise<Result>;
  readonly answers: Answers;
  /** Where to show a result. */
  readonly viewColumn?: ViewColumn;
}
