/** The choice of step-free ways, and of areas to avoid from a file. */
import type { ComponentChildren, JSX } from 'preact';
import { checkAreas, readAreas } from '../../game/files/areas.ts';
import { MAX_GAME_BYTES } from '../../game/files/read.ts';
import type { Limits } from '../../walk/limits.ts';
import { useApp } from '../app.ts';
import { bytesOf } from '../readers.ts';
import { Button, FileButton, Switch } from './controls.tsx';

interface LimitsProps {
  limits: Limits;
  onChange(changes: Limits): unknown;
  /** More buttons. */
  children?: ComponentChildren;
}

export function LimitsFields({
  limits: { stepFree = false, avoidAreas = [] },
  onChange,
  children,
}: LimitsProps): JSX.Element {
  const { notices } = useApp();
  const addAreas = async ([file]: File[]): Promise<void> => {
    const areas = await readAreas(await bytesOf(file, MAX_GAME_BYTES), (warning) => notices.say(warning));
    await onChange({ avoidAreas: checkAreas([...avoidAreas, ...areas]) });
  };
  return (
    <>
      <Switch
        label="Step-free"
        value={stepFree}
        onChange={(value) => notices.attempt(() => onChange({ stepFree: value }))}
      />
      <div class="buttons">
        {children}
        <FileButton label="Areas from GeoJSON" onPick={addAreas} />
        {avoidAreas.length > 0 && (
          <Button onPress={() => onChange({ avoidAreas: avoidAreas.slice(0, -1) })}>Remove the last area</Button>
        )}
      </div>
    </>
  );
}
