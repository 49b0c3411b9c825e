/** Joins two saves, so that nothing of either is lost. */
import { joinEntries } from '../../game/explore/journal.ts';
import { joinTrodden } from '../../game/explore/trodden.ts';
import type { Result } from '../../game/runs/results.ts';
import { type Save, withCourse } from './format.ts';

/** The file's settings and name count, the further quest progress counts, and no course, result, run, find or walked way is lost. */
export function merged(here: Save, file: Save): Save {
  const progress = ({ number, stage, found }: Save['quest']): number =>
    1000 * number + found.reduce((a, b) => a + b, Number(stage !== 'offered'));
  const asImported = (result: Result): Result =>
    result.playerId === here.player.id ? { ...result, playerId: file.player.id } : result;
  const own = here.courses.map((course) => ({ ...course, results: course.results.map(asImported) }));
  return {
    ...file,
    whereabouts: here.whereabouts,
    quest: progress(here.quest) > progress(file.quest) ? here.quest : file.quest,
    run: here.run ?? file.run,
    journal: joinEntries(here.journal, file.journal),
    trodden: {
      real: joinTrodden(here.trodden.real, file.trodden.real),
      simulated: joinTrodden(here.trodden.simulated, file.trodden.simulated),
    },
    walk: here.walk ?? file.walk,
    account: here.account,
    outbox: here.outbox,
    events: here.events,
    courses: file.courses.reduce(withCourse, own),
  };
}
