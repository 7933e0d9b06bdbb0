import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { isFailure } from '../contract/request.ts';
import type { Failure, Submission } from '../contract/protocol.ts';
import { pageTypeOf } from '../pages/index.ts';
import { serverLimits, studyLimits } from '../contract/limits.ts';
import type { Screen } from '../contract/screen.ts';
import { dealtSignals, findScreen, type Step } from '../study/study.ts';
import { failure } from '../contract/failure.ts';
import type { Session } from './session.ts';

const count = z.int().min(0);

const submissionSchema = z.object({
  replaces: count.lt(serverLimits.versionsOfStep),
  answer: z.unknown(),
  comment: z.string().max(studyLimits.textCharacters),
  activity: z.object({
    timeMs: count,
    plays: z.array(count),
    listenedMs: z.array(count),
    volume: z.number().min(0).max(1),
    audioRate: z.number().positive().nullable(),
    deviceRate: z.number().positive().nullable(),
    failedDownloads: count,
    attentive: z.boolean().optional(),
  }),
});

// Building a schema costs far more than using it, and a screen has as many stimuli for everybody.
const answerSchemas = new WeakMap<Screen, z.ZodType>();

function answerSchemaOf(screen: Screen, { conditions }: Step): z.ZodType {
  const schema =
    answerSchemas.get(screen) ??
    pageTypeOf(screen).answerSchema(screen.settings, conditions.length);
  answerSchemas.set(screen, schema);
  return schema;
}

function invalid({ issues: [issue] }: z.ZodError, ...prefix: string[]): Failure {
  return failure('invalid', `${[...prefix, ...issue.path].join('.') || 'body'}: ${issue.message}.`);
}

export function parseSubmission(session: Session, position: number, body: unknown) {
  const step = session.steps.at(position);
  if (!step) return failure('conflict', `This session has no step ${position}.`);
  const envelope = submissionSchema.safeParse(body);
  if (!envelope.success) return invalid(envelope.error);

  const screen = findScreen(session.study, step.screenKey);
  const answer = answerSchemaOf(screen, step).safeParse(envelope.data.answer);
  if (!answer.success) return invalid(answer.error, 'answer');

  const { plays, listenedMs } = envelope.data.activity;
  const sounds = dealtSignals(screen, step).length;
  if (plays.length !== sounds || listenedMs.length !== sounds) {
    return failure('invalid', `activity: plays and listenedMs need ${sounds} entries each.`);
  }
  return { ...envelope.data, answer: answer.data } satisfies Submission;
}

/** Whether the listener may go back to a step. Nobody goes back to a check, or past one. */
export function mayRevise({ study, steps, saved, finishedAt }: Session, position: number): boolean {
  const isCheck = ({ screenKey }: Step) => pageTypeOf(findScreen(study, screenKey)).check;
  return (
    study.allowPrevious &&
    finishedAt === null &&
    position >= 0 &&
    !steps.slice(position, saved.length).some(isCheck)
  );
}

/**
 * Decides what a submission is: new, a repeat of one whose reply was lost, or out of turn, as when
 * another tab got there first.
 */
export function judgeSubmission(
  session: Session,
  position: number,
  body: unknown,
): Submission | 'repeat' | Failure {
  if (position > session.saved.length) {
    return failure('conflict', `Step ${session.saved.length} comes next, not step ${position}.`);
  }
  const submission = parseSubmission(session, position, body);
  if (isFailure(submission)) return submission;
  const saved = session.saved.at(position);
  if (!saved) {
    return session.finishedAt === null ? submission : failure('conflict', 'The session has ended.');
  }

  const isSame =
    isDeepStrictEqual(saved.answer, submission.answer) && saved.comment === submission.comment;
  if (isSame && saved.version > submission.replaces) return 'repeat';
  return mayRevise(session, position) && saved.version === submission.replaces
    ? submission
    : failure('conflict', `Step ${position} is already saved.`);
}
