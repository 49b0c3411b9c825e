/** Opens each kind of file or link in the part of the app that it belongs to. A bad one changes nothing. */
import { fragmentIn, fromFragment } from '../game/files/link.ts';
import { isMeasured, type Offer, openCourses, openTrack } from '../game/files/open.ts';
import { MAX_GAME_BYTES } from '../game/files/read.ts';
import { decodeText, MAX_FILE_BYTES, type NamedBytes } from '../map/files/bytes.ts';
import { addCourse } from '../play/courses.ts';
import { merged } from '../play/saves/merge.ts';
import { fromSaveFile } from '../play/saves/save-file.ts';
import type { App } from './app.ts';
import { type ShortLinkKind, shortLinkIn } from './links.ts';

export async function bytesOf(file: File, mostBytes: number): Promise<NamedBytes> {
  if (file.size > mostBytes) throw new Error(`${file.name}: the file is over the limit of ${mostBytes / 1e6} MB`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

async function openShortLink(app: App, kind: ShortLinkKind, id: string): Promise<void> {
  if (!app.server)
    throw new Error('That link needs a server, and this copy of Wildwalk names none. Open it where it came from.');
  if (kind === 'join') return app.screens.show({ name: 'together' }, { name: 'join', code: id });
  if (kind === 'live') return app.screens.show({ name: 'live', id });
  const [{ onlineOf }, { fetchCourse }] = await Promise.all([
    import('../online/online.ts'),
    import('../online/courses.ts'),
  ]);
  app.screens.show({ name: 'courses' }, { name: 'course', id: await fetchCourse(onlineOf(app), id) });
}

export async function openLink(app: App, fragment: string): Promise<void> {
  const { saves, screens } = app;
  const short = shortLinkIn(fragment);
  // A short link stays in the address if it cannot be opened now, and a live page's for good, so that a reload opens it.
  if (short) await openShortLink(app, ...short);
  if (short?.[0] === 'live') return;
  // A tab that cannot save keeps the link in its address, so that it is still there after "Play here".
  if (saves.isKept) history.replaceState(history.state, '', location.pathname + location.search);
  if (short) return;
  const { game, result } = await fromFragment(fragment);
  const id = addCourse(saves, game, false, result && [result]);
  screens.show({ name: 'courses' }, { name: 'course', id });
}

/** For a link that was pasted or scanned. An installed app on an iPhone gets links in no other way. */
export async function openLinkIn(app: App, text: string): Promise<void> {
  const fragment = fragmentIn(text) ?? (shortLinkIn(text) && text);
  if (!fragment) throw new Error('That is no link to a Wildwalk course or result.');
  await openLink(app, fragment);
  app.screens.isWelcoming.value = false;
}

export async function openCourseFile({ saves, screens, travel, notices }: App, file: File): Promise<void> {
  const warnings: string[] = [];
  const offers = await openCourses(await bytesOf(file, MAX_GAME_BYTES), (warning) => warnings.push(warning));
  const take = async (offer: Offer): Promise<void> => {
    const plan = await offer.open();
    if (!isMeasured(plan)) await travel.bringIntoReach(plan.goals[0].position);
    screens.show(
      { name: 'courses' },
      isMeasured(plan) ? { name: 'course', id: addCourse(saves, plan, false) } : { name: 'editor', plan },
    );
    if (warnings.length > 0) notices.say(warnings.splice(0).join('. '));
  };
  if (offers.length === 1) return take(offers[0]);
  const options = offers.map((offer) => ({ label: offer.title, choose: () => take(offer) }));
  screens.show({ name: 'courses' }, { name: 'choice', title: 'Which course?', options });
}

export async function replayFile({ travel, walker, screens }: App, file: File): Promise<void> {
  const track = await openTrack(await bytesOf(file, MAX_GAME_BYTES));
  await travel.goTo({ lat: track[0].lat, lon: track[0].lon });
  walker.replay(track);
  screens.show();
}

export async function importSave({ saves, notices }: App, file: File): Promise<void> {
  const remarks = ['The save has been added to what was here.'];
  const save = await fromSaveFile(await bytesOf(file, MAX_FILE_BYTES), (warning) => remarks.push(warning));
  saves.change(merged(saves.now, save));
  notices.say(remarks.join(' '));
}

/** By its beginning, or where that says too little by its name. GPX may hold both a course and a recorded walk. */
export function contentsOf(name: string, start: string): 'save' | 'course' | 'track' | 'both' | 'map' {
  if (/^\s*\{[^{]*"wildwalk-save"/.test(start)) return 'save';
  if (/<(\w+:)?trkpt/.test(start)) {
    if (!/<(\w+:)?wpt/.test(start)) return 'track';
    return start.includes('creator="Wildwalk"') ? 'course' : 'both';
  }
  if (/\.fit$/i.test(name)) return 'track';
  return /<(\w+:)?(gpx|kml|CourseData)|"Feature(Collection)?"/.test(start) || /\.(kmz|csv|tsv)$/i.test(name)
    ? 'course'
    : 'map';
}

export async function openDropped(app: App, files: File[]): Promise<void> {
  const [file] = files;
  const openers = {
    save: () => importSave(app, file),
    course: () => openCourseFile(app, file),
    track: () => replayFile(app, file),
    map: () => app.travel.openFiles(files),
    both: () => {
      const options = [
        { label: 'Make a course of its waypoints', choose: () => openCourseFile(app, file) },
        { label: 'Replay its track', choose: () => replayFile(app, file) },
      ];
      app.screens.show({ name: 'choice', title: file.name, options });
    },
  };
  await openers[contentsOf(file.name, decodeText(new Uint8Array(await file.slice(0, 65536).arrayBuffer())))]();
  app.screens.isWelcoming.value = false;
}
