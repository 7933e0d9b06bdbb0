import type { Remarks } from '../../design/dataset.ts';
import { wordsOf } from '../../text/names.ts';
import { listOf, quoted } from '../../text/wording.ts';
import { putInPlan } from '../advice.ts';

const withoutAccents = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '');

// Not "train" alone, which is as likely a recording of one.
const wordStarts =
  'training practi[cs]e familiari[sz]a warm.?up tutorial übung uebung eingew(ö|oe)hnung probe(lauf|durchgang) entraîne?ment entrenamiento práctica trein(o|amento) addestramento allenamento oefen träning tr(e|æ)ning övning øvelse harjoitus ćwiczeni alıştırma трениров обучени';
/** These scripts put no space between words. */
const wordParts = '練習 练习 訓練 训练 トレーニング 연습 훈련';
const trainingName = new RegExp(
  withoutAccents(`(^| )(${wordStarts.replaceAll(' ', '|')})|${wordParts.replaceAll(' ', '|')}`),
  'u',
);

/** The trials whose names say "training" or the like. */
export function inferTraining(trials: readonly string[], { warnings }: Remarks): string[] {
  const guessed = trials.filter((name) =>
    trainingName.test(withoutAccents(wordsOf(name).join(' '))),
  );
  if (guessed.length > 0) {
    warnings.push(
      `Left out as training, going by name: ${listOf(guessed.map(quoted))}. To count every trial, ${putInPlan('training', [])}, or list the training trials there.`,
    );
  }
  return guessed;
}
