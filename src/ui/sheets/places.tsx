/** Where to play: here, in a known place, at typed coordinates, along a track, or on the player's own files. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { parsePosition } from '../../geo/coordinates.ts';
import { BUNDLED_PLACES, type NamedPlace, PRESET_PLACES } from '../../map/sources/places.ts';
import { useApp } from '../app.ts';
import { Button, FileButton, TextField } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { replayFile } from '../readers.ts';

export function PlacesSheet(): JSX.Element {
  const app = useApp();
  const { travel, walker, screens, notices } = app;
  const [typed, setTyped] = useState('');
  const go = async (travelling: unknown): Promise<void> => {
    await travelling;
    travel.startRemembering();
    screens.show();
  };
  const rows = (places: Map<string, Pick<NamedPlace, 'title'>>): JSX.Element[] =>
    [...places].map(([name, { title }]) => (
      <Button key={name} look="row" icon="pin" onPress={() => go(travel.visit(name))}>
        {title}
      </Button>
    ));
  const submit = (event: Event): void => {
    event.preventDefault();
    void notices.attempt(() => go(travel.goTo(parsePosition(typed))));
  };
  const action = walker.isSimulated ? (
    <Button look="primary" icon="locate" onPress={() => go(travel.followGps())}>
      Play where I am
    </Button>
  ) : (
    <Button onPress={() => go(walker.simulate())}>Use simulated movement</Button>
  );
  return (
    <Sheet title="Places" actions={action}>
      {travel.isOpening.value && <progress aria-label="Opening the map" />}
      {travel.served && <h3>This site’s map</h3>}
      {travel.served && rows(new Map([['served', travel.served]]))}
      <h3>Sample cities, which work offline</h3>
      {rows(BUNDLED_PLACES)}
      <h3>From the live map</h3>
      <form class="pair" onSubmit={submit}>
        <TextField label="Coordinates or a map link" placeholder="48.8584, 2.2945" value={typed} onChange={setTyped} />
        <button type="submit" class="button plain">
          Go
        </button>
      </form>
      {rows(PRESET_PLACES)}
      <h3>From your files</h3>
      <FileButton
        look="row"
        icon="map"
        label="Open a map or elevation"
        multiple
        onPick={(files) => go(travel.openFiles(files))}
      />
      <FileButton look="row" icon="arrow" label="Replay a GPX track" onPick={([file]) => replayFile(app, file)} />
      <p class="small">
        Maps are OpenStreetMap files or PMTiles archives, and elevation is .hgt or .hgt.zip. Files stay on this device.
        A track outside the open map loads the live one.
      </p>
    </Sheet>
  );
}
