/** Opens each kind of file or link in the part of the app that it belongs to. A bad one changes nothing. */
import { fragmentIn, fromFragment } from '../game/files/link.ts';
import { MAX_GAME_BYTES, openGameOrGoals, openTrack } from '../game/files/open.ts';
import { decodeText, MAX_FILE_BYTES, type NamedBytes } from '../map/files/bytes.ts';
import { addCourse } from '../play/courses.ts';
import { merged } from '../play/saves/format.ts';
import { fromSaveFile } from '../play/saves/save-file.ts';
import type { App } from './app.ts';

export async function bytesOf(file: File, mostBytes: number): Promise<NamedBytes> {
  if (file.size > mostBytes) throw new Error(`${file.name}: the file is over the limit of ${mostBytes / 1e6} MB`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export async function openLink({ saves, screens }: App, fragment: string): Promise<void> {
  // A tab that cannot save keeps the link in its address, so that it is still there after "Play here".
  if (saves.isKept) history.replaceState(history.state, '', location.pathname + location.search);
  const { game, result } = await fromFragment(fragment);
  const id = addCourse(saves, game, false, result && [result]);
  screens.show({ name: 'courses' }, { name: 'course', id });
}

/** For a link that was pasted or scanned. An installed app on an iPhone gets links in no other way. */
export async function openLinkIn(app: App, text: string): Promise<void> {
  const fragment = fragmentIn(text);
  if (!fragment) throw new Error('That is no link to a Wildwalk course or result.');
  await openLink(app, fragment);
  app.screens.isWelcoming.value = false;
}

export async function openCourseFile({ saves, screens, travel, notices }: App, file: File): Promise<void> {
  const found = await openGameOrGoals(await bytesOf(file, MAX_GAME_BYTES), (warning) => notices.say(warning));
  if (!Array.isArray(found))
    return screens.show({ name: 'courses' }, { name: 'course', id: addCourse(saves, found, false) });
  await travel.bringIntoReach(found[0].position);
  screens.show({ name: 'courses' }, { name: 'editor', goals: found, title: file.name.replace(/\.\w+$/, '') });
}

export async function replayFile({ travel, walker, screens }: App, file: File): Promise<void> {
  const track = await openTrack(await bytesOf(file, MAX_GAME_BYTES));
  await travel.goTo(track[0].position);
  walker.replay(track);
  screens.show();
}

export async function importSave({ saves, notices }: App, file: File): Promise<void> {
  const remarks = ['The save has been added to what was here.'];
  const save = await fromSaveFile(await bytesOf(file, MAX_FILE_BYTES), (warning) => remarks.push(warning));
  saves.change(merged(saves.now, save));
  notices.say(remarks.join(' '));
}

/** A dropped file says by its beginning what it is. */
export async function openDropped(app: App, files: File[]): Promise<void> {
  const [file] = files;
  const start = decodeText(new Uint8Array(await file.slice(0, 65536).arrayBuffer()));
  if (/^\s*\{[^{]*"wildwalk-save"/.test(start)) await importSave(app, file);
  else if (/<(\w+:)?trkpt/.test(start)) await replayFile(app, file);
  else if (/<(\w+:)?gpx|"Feature(Collection)?"/.test(start)) await openCourseFile(app, file);
  else await app.travel.openFiles(files);
  app.screens.isWelcoming.value = false;
}
