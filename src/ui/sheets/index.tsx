/** Shows the sheet for a screen. Those with a 2D map load on their own. */
import type { ComponentType, JSX } from 'preact';
import { later } from '../parts/later.tsx';
import type { Screen, ScreenOf } from '../screens.ts';
import { ChoiceSheet } from './choice.tsx';
import { CoursesSheet } from './courses.tsx';
import { GoalsSheet } from './goals.tsx';
import { InstallSheet } from './install.tsx';
import { LinkSheet } from './link.tsx';
import { CreditsSheet, MenuSheet, SourcesSheet } from './menu.tsx';
import { PlacesSheet } from './places.tsx';
import { QuestSheet } from './quest.tsx';
import { ShareSheet } from './share.tsx';

const SHEETS: { [Name in Screen['name']]: ComponentType<{ screen: ScreenOf<Name> }> } = {
  quest: QuestSheet,
  places: PlacesSheet,
  menu: MenuSheet,
  sources: SourcesSheet,
  credits: CreditsSheet,
  courses: CoursesSheet,
  goals: GoalsSheet,
  link: LinkSheet,
  install: InstallSheet,
  share: ShareSheet,
  course: later(async () => (await import('./course.tsx')).CourseSheet),
  walk: later(async () => (await import('../explore/walk.tsx')).WalkSheet),
  journal: later(async () => (await import('../explore/journal.tsx')).JournalSheet),
  choice: ChoiceSheet,
  handIn: later(async () => (await import('./hand-in.tsx')).HandInSheet),
  print: later(async () => (await import('./print.tsx')).PrintSheet),
  together: later(async () => (await import('../online/together.tsx')).TogetherSheet),
  account: later(async () => (await import('../online/account.tsx')).AccountSheet),
  report: later(async () => (await import('../online/reports.tsx')).ReportSheet),
  reports: later(async () => (await import('../online/reports.tsx')).ReportsSheet),
  join: later(async () => (await import('../online/join.tsx')).JoinSheet),
  newEvent: later(async () => (await import('../online/new-event.tsx')).NewEventSheet),
  event: later(async () => (await import('../online/event.tsx')).EventSheet),
  live: later(async () => (await import('../online/live.tsx')).LiveSheet),
  results: later(async () => (await import('./results.tsx')).ResultsSheet),
  editor: later(async () => (await import('../editor/editor.tsx')).EditorSheet),
  transposition: later(async () => (await import('../transposition/transposition.tsx')).TranspositionSheet),
};

export function OpenSheet({ screen }: { screen: Screen }): JSX.Element {
  const Shown = SHEETS[screen.name] as ComponentType<{ screen: Screen }>;
  return <Shown key={screen} screen={screen} />;
}
