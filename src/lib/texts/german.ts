import type { Texts } from './english.ts';

export const german: Texts = {
  start: 'Beginnen',
  startAgain: 'Als neue Versuchsperson beginnen',
  resume: 'Versuch fortsetzen',
  resumeHint:
    'In diesem Browser wurde ein Versuch begonnen. Er steht bei Seite {page} von {pages}.',
  introduction:
    'Dieser Hörversuch dauert etwa {minutes} Min. Jede Seite wird sofort gespeichert, Sie können also eine Pause machen und später fortfahren.',
  closed: 'Dieser Versuch ist beendet. Vielen Dank für Ihr Interesse.',
  tooManySessions:
    'Gerade beginnen sehr viele Personen. Bitte versuchen Sie es in einer Minute erneut.',
  startFailed:
    'Der Versuch kann nicht beginnen, weil der Server nicht speichern kann. Bitte informieren Sie die Versuchsleitung.',
  unknownSession:
    'Dieser Link führt zu keinem Versuch. Bitte prüfen Sie ihn oder fragen Sie die Versuchsleitung.',
  outdated: 'Der Versuch wurde inzwischen geändert. Bitte beginnen Sie von vorn.',
  needsScripts:
    'Dieser Versuch benötigt JavaScript. Bitte aktivieren Sie es und laden Sie die Seite neu.',
  preview: 'Vorschau: Es wird nichts gespeichert.',
  skip: 'Seite überspringen',

  progress: 'Seite {page} von {pages}',
  training: 'Übung',
  next: 'Weiter',
  previous: 'Zurück',
  finish: 'Abschließen',
  saving: 'Wird gespeichert …',
  offline:
    'Der Server ist nicht erreichbar. Bitte lassen Sie diese Seite geöffnet: Ihre Antworten bleiben erhalten, und wir versuchen es weiter.',
  diskFull:
    'Noch nicht gespeichert: Der Speicher des Servers ist voll. Bitte informieren Sie die Versuchsleitung und lassen Sie diese Seite geöffnet. Wir versuchen es weiter.',
  serverFault:
    'Noch nicht gespeichert: Der Server konnte die Seite nicht ablegen. Bitte informieren Sie die Versuchsleitung und lassen Sie diese Seite geöffnet. Wir versuchen es weiter.',
  rejected:
    'Der Server hat diese Seite nicht angenommen. Bitte prüfen Sie Ihre Antworten oder informieren Sie die Versuchsleitung.',
  savedElsewhere:
    'Jene Seite wurde bereits in einem anderen Tab oder Fenster gespeichert; diese Antworten gelten. Sie können hier fortfahren.',
  comment: 'Anmerkung machen oder ein Problem mit dem Ton melden',

  loading: 'Hörproben werden geladen: {done} von {total}',
  loadingAgain: 'Eine Hörprobe konnte nicht geladen werden. Neuer Versuch …',
  reference: 'Referenz',
  sound: 'Hörprobe {name}',
  play: 'Abspielen',
  stop: 'Stopp',
  loop: 'Schleife',
  loopStart: 'Anfang der Schleife',
  loopEnd: 'Ende der Schleife',
  position: 'Position',
  volume: 'Lautstärke',
  rating: 'Bewertung von Hörprobe {name}',
  unrated: 'Nicht bewertet',
  whichIsReference: 'Welche der beiden ist die Referenz?',
  consent: 'Ich habe dies gelesen und willige in die Teilnahme ein.',
  optional: 'freiwillig',

  mustHearReference: 'Hören Sie die Referenz an.',
  mustHear: 'Noch anzuhören: Hörprobe {names}.',
  mustHearToEnd: 'Noch bis zum Ende anzuhören: Hörprobe {names}.',
  mustPlay: 'Spielen Sie die Hörprobe ab.',
  mustPlayToEnd: 'Hören Sie die Hörprobe bis zum Ende an.',
  mustRate: 'Noch zu bewerten: Hörprobe {names}.',
  mustGiveTop: 'Geben Sie mindestens einer Hörprobe 100 Punkte.',
  mustChoose: 'Wählen Sie eine Antwort.',
  mustConsent: 'Setzen Sie das Häkchen, um fortzufahren.',
  mustRaiseVolume: 'Stellen Sie die Lautstärke über null.',
  mustAnswer: 'Noch zu beantworten: {names}.',
  mustBeInRange: '{name}: Geben Sie eine Zahl von {min} bis {max} an.',

  bad: 'Schlecht',
  poor: 'Dürftig',
  fair: 'Ordentlich',
  good: 'Gut',
  excellent: 'Ausgezeichnet',
  veryAnnoying: 'Sehr störend',
  annoying: 'Störend',
  slightlyAnnoying: 'Leicht störend',
  perceptible: 'Wahrnehmbar, aber nicht störend',
  imperceptible: 'Nicht wahrnehmbar',

  keys: 'Tastenkürzel',
  spaceKey: 'Leertaste',
  backspaceKey: 'Rücktaste',
  pageKeys: 'Bild↑  Bild↓',
  endKeys: 'Pos1  Ende',
  keyReference: 'Referenz abspielen',
  keySound: 'Diese Hörprobe abspielen',
  keyNeighbour: 'Vorige oder nächste Hörprobe',
  keyPause: 'Abspielen oder anhalten',
  keyStop: 'Stopp',
  keyRate: 'Bewertung erhöhen oder senken',
  keyRateMore: 'Dasselbe in großen Schritten',
  keyRateEnds: 'Niedrigste oder höchste Bewertung',
  keyLoop: 'Schleife hier beginnen oder beenden',
  keyLoopReset: 'Anfang oder Ende der Schleife zurücksetzen',

  thanks: 'Vielen Dank',
  saved: 'Alle Ihre Antworten sind gespeichert. Sie können diese Seite schließen.',
  completionCode: 'Ihr Abschlusscode',
  redirect: 'Weiter',
  nextListener: 'Mit der nächsten Versuchsperson beginnen',
  results: 'Ihre Antworten',
  resultTrial: 'Durchgang',
  resultCondition: 'Bedingung',
  resultAnswer: 'Antwort',
};
