/** Takes a run from a watch's file, judges it, and adds it to the course's results. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { openRun } from '../../game/files/open.ts';
import { MAX_GAME_BYTES } from '../../game/files/read.ts';
import { TEXT_LENGTHS } from '../../game/game.ts';
import { handIn } from '../../play/courses.ts';
import { useApp } from '../app.ts';
import { FileButton, TextField } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { bytesOf } from '../readers.ts';
import type { ScreenOf } from '../screens.ts';

export function HandInSheet({ screen: { id } }: { screen: ScreenOf<'handIn'> }): JSX.Element {
  const { saves, screens, notices } = useApp();
  const [name, setName] = useState('');
  const take = async ([file]: File[]): Promise<void> => {
    const track = await openRun(await bytesOf(file, MAX_GAME_BYTES), (warning) => notices.say(warning));
    const run = handIn(saves, id, track, name);
    screens.show({ name: 'courses' }, { name: 'course', id }, { name: 'results', id, run });
  };
  return (
    <Sheet title="Hand in a run" actions={<FileButton look="primary" label="Choose a GPX or FIT file" onPick={take} />}>
      <p>A run that a watch or another app has recorded is judged by the same rules as one with this phone.</p>
      <TextField
        label="Whose run is it?"
        placeholder="Mine"
        maxLength={TEXT_LENGTHS.name}
        value={name}
        onChange={setName}
      />
    </Sheet>
  );
}
