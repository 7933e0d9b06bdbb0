import type { Path } from '../contract/page-type.ts';

export interface Problem {
  /** An error stops the study from being served; a notice tells of what is no fault. */
  readonly severity: 'error' | 'warning' | 'notice';
  readonly message: string;
  readonly line?: number;
  readonly page?: string;
  readonly file?: string;
}

/** Where in the study file something stands. */
export interface Place {
  readonly path: Path;
  readonly page?: string;
  readonly file?: string;
}

export function within(place: Place, ...keys: Path): Place {
  return { ...place, path: [...place.path, ...keys] };
}

export type ReportProblem = (severity: Problem['severity'], place: Place, message: string) => void;

export function formatProblem(studyFile: string, problem: Problem): string {
  const place = [
    studyFile,
    problem.line && `line ${problem.line}`,
    problem.page && `page "${problem.page}"`,
  ];
  return `${place.filter(Boolean).join(', ')}: ${problem.message}`;
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}

/** All the errors as one message. */
export function listErrors(studyFile: string, problems: readonly Problem[]): string {
  const lines = problems.filter(isError).map((problem) => formatProblem(studyFile, problem));
  return lines.length === 1
    ? lines[0]
    : [`${lines.length} things must be put right:`, ...lines].join('\n  ');
}
