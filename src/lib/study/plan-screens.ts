import { testHeading, webMushraFiles } from '../../../analysis/reading/index.ts';
import type { PageContext, PagePlan, ScreenPlan } from '../contract/page-type.ts';
import { isUserMistake } from '../user-error.ts';
import { sanitizeContent } from './sanitize-content.ts';
import { cacheLinkedFile } from './link-file.ts';
import { within, type ReportProblem } from './problems.ts';
import type { StudyPage, PageList } from './read-pages.ts';
import type { Ending, Screen, SignalSource } from '../contract/screen.ts';
import type { Outline } from './study.ts';
import { uniqueNames } from './unique-names.ts';

export interface PlannedScreen {
  readonly screen: Screen<unknown, SignalSource>;
  readonly page: StudyPage;
}

export interface Folders {
  readonly root: string;
  readonly cacheFolder: string;
}

function toScreen(
  page: StudyPage,
  plan: PagePlan<unknown>,
  part: ScreenPlan<unknown>,
  content: string,
) {
  const { type, name } = page.config;
  return {
    key: JSON.stringify([type, page.id, part.condition ?? '']),
    type,
    pageId: page.id,
    title: name,
    content,
    training: plan.training ?? false,
    reference: part.reference ?? null,
    stimuli: part.stimuli ?? [],
    shuffle: part.shuffle ?? false,
    take: part.take,
    alwaysDealt: part.alwaysDealt,
    counterbalance: part.counterbalance,
    showConditionNames: part.showConditionNames ?? false,
    settings: part.settings,
  };
}

/** A question's name becomes a column of webMUSHRA's files, beside theirs. */
function questionNamer() {
  const uniqueName = uniqueNames();
  const columns = webMushraFiles.flatMap((file) => Object.values(file.columns));
  for (const column of new Set([testHeading, ...columns])) uniqueName(column);
  return uniqueName;
}

/** Has each page's type turn it into screens. */
export function planScreens(
  pages: PageList,
  { root, cacheFolder }: Folders,
  report: ReportProblem,
) {
  const planned: PlannedScreen[] = [];
  const linkedFiles = new Set<string>();
  const uniqueQuestionName = questionNamer();
  let ending: Ending = {};

  function contextFor({ place }: StudyPage): PageContext {
    const context: PageContext = {
      notice: (path, message) => report('notice', within(place, ...path), message),
      warn: (path, message) => report('warning', within(place, ...path), message),
      refuse: (path, message) => report('error', within(place, ...path), message),
      link(file, path) {
        try {
          const name = cacheLinkedFile(file, root, cacheFolder);
          linkedFiles.add(name);
          return `/files/${name}`;
        } catch (error) {
          if (!isUserMistake(error)) throw error;
          report('warning', { ...within(place, ...path), file }, error.message);
          return null;
        }
      },
      html(markup, path) {
        // A file that is not served has had its own warning, so its link leads nowhere quietly.
        const link = (file: string) => context.link(file, path) ?? '/files/missing';
        const { html, removed } = sanitizeContent(markup, link);
        if (removed.length > 0) {
          const list = removed.join(', ');
          context.warn(path, `pages run no scripts or forms, so this is left out: ${list}.`);
        }
        return html;
      },
      questionName(wanted, path) {
        const name = uniqueQuestionName(wanted);
        if (name !== wanted) {
          context.warn(
            path,
            `the column "${wanted}" is taken, so this answer is saved as "${name}".`,
          );
        }
        return name;
      },
    };
    return context;
  }

  function outlineOf(entry: StudyPage | PageList): Outline {
    if ('entries' in entry) {
      return { parts: entry.entries.map(outlineOf), shuffle: entry.shuffle, take: entry.take };
    }
    const context = contextFor(entry);
    const content = context.html(entry.config.content, ['content']);
    const plan = entry.pageType.plan(entry.config, context);
    const screens = plan.screens.map((part) => toScreen(entry, plan, part, content));
    planned.push(...screens.map((screen) => ({ screen, page: entry })));
    ending = plan.ending ?? ending;
    const parts = screens.map(({ key }) => key);
    return { parts, shuffle: plan.shuffleScreens ?? false, take: plan.takeScreens };
  }

  const outline = outlineOf(pages);
  return { planned, outline, ending, linkedFiles: [...linkedFiles] };
}
