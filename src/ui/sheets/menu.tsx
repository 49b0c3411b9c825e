/** The menu: settings, the save, the map's sources, and credits. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { TEXT_LENGTHS } from '../../game/game.ts';
import type { Services } from '../../map/sources/specs.ts';
import { REACH_RANGE_METRES } from '../../play/saves/format.ts';
import { toSaveFile } from '../../play/saves/save-file.ts';
import { changeSettings, useApp, useSaved } from '../app.ts';
import { diagnosticsOf } from '../diagnostics.ts';
import { homeScreenState } from '../home-screen.ts';
import { Button, Choice, FileButton, Slider, Switch, TextField } from '../parts/controls.tsx';
import { download } from '../parts/download.ts';
import { Sheet } from '../parts/sheet.tsx';
import { importSave } from '../readers.ts';
import { distanceText } from '../words.ts';

const ADDRESSES = {
  tilesUrl: 'Vector tiles: TileJSON, template or PMTiles',
  overpassUrl: 'Overpass endpoint',
  elevationUrl: 'Terrarium elevation template, or none',
};

export function NameField(): JSX.Element {
  const { saves } = useApp();
  const player = useSaved('player');
  return (
    <TextField
      label="Your name on leaderboards"
      maxLength={TEXT_LENGTHS.name}
      value={player.name}
      onChange={(name) => saves.change({ player: { ...player, name } })}
    />
  );
}

export function ExportButton({ look }: { look?: 'primary' }): JSX.Element {
  const { saves } = useApp();
  return (
    <Button look={look} onPress={() => download('wildwalk-save.json', 'application/json', toSaveFile(saves.records))}>
      Export
    </Button>
  );
}

/** Where the clipboard is refused, the text is shown to be copied by hand. */
function Diagnostics(): JSX.Element {
  const app = useApp();
  const [report, setReport] = useState<string>();
  const copy = async (): Promise<void> => {
    const text = diagnosticsOf(app);
    setReport(text);
    await navigator.clipboard.writeText(text);
    app.notices.say('Copied. It holds no position and no name.');
  };
  return (
    <>
      <Button look="row" icon="share" onPress={copy}>
        Copy diagnostics
      </Button>
      {report && <pre class="report">{report}</pre>}
    </>
  );
}

export function MenuSheet(): JSX.Element {
  const app = useApp();
  const { saves, screens } = app;
  const settings = useSaved('settings');
  const toggle = (
    label: string,
    key: 'sound' | 'vibration' | 'stepFree' | 'labels' | 'batterySaver' | 'fixesSun',
  ): JSX.Element => (
    <Switch label={label} value={settings[key]} onChange={(value) => changeSettings(saves, { [key]: value })} />
  );
  return (
    <Sheet title="Menu">
      <Button look="row" icon="pin" onPress={() => screens.open({ name: 'places' })}>
        Choose a place
      </Button>
      <h3>Playing</h3>
      {toggle('Sound', 'sound')}
      {toggle('Vibration', 'vibration')}
      {toggle('Step-free ways only', 'stepFree')}
      <Slider
        label={`Pick up by tapping within ${distanceText(settings.reachMetres)}`}
        {...REACH_RANGE_METRES}
        step={5}
        value={settings.reachMetres}
        onChange={(reachMetres) => changeSettings(saves, { reachMetres })}
      />
      <Choice
        label="Distances in"
        options={{ auto: 'Automatic', metric: 'Kilometres', imperial: 'Miles' }}
        value={settings.units}
        onChange={(units) => changeSettings(saves, { units })}
      />
      <NameField />
      <h3>Picture</h3>
      {toggle('Names of streets and landmarks', 'labels')}
      {toggle('Battery saver', 'batterySaver')}
      {toggle('Keep the sun at one hour', 'fixesSun')}
      <Choice
        label="Quality"
        options={{ auto: 'Automatic', low: 'Low', medium: 'Medium', high: 'High' }}
        value={settings.quality}
        onChange={(quality) => changeSettings(saves, { quality })}
      />
      <h3>Your save</h3>
      <div class="buttons">
        <ExportButton />
        <FileButton label="Import" onPick={([file]) => importSave(app, file)} />
      </div>
      {homeScreenState() === 'inSafari' && (
        <Button look="row" icon="plus" onPress={() => screens.open({ name: 'install' })}>
          Add to Home Screen, with your save
        </Button>
      )}
      <h3>More</h3>
      <Button look="row" icon="map" onPress={() => screens.open({ name: 'sources' })}>
        Map sources
      </Button>
      <Button look="row" icon="list" onPress={() => screens.open({ name: 'credits' })}>
        Credits
      </Button>
      <a class="button row" href="benchmarks/">
        Benchmark this device
      </a>
      <Diagnostics />
    </Sheet>
  );
}

export function SourcesSheet(): JSX.Element {
  const { travel, screens, scene } = useApp();
  const [services, setServices] = useState(travel.services);
  const apply = async (changed: Partial<Services>): Promise<void> => {
    await travel.changeServices(changed);
    screens.back();
  };
  const actions = (
    <>
      <Button onPress={() => apply({})}>Use the defaults</Button>
      <Button look="primary" onPress={() => apply(services)}>
        Save
      </Button>
    </>
  );
  return (
    <Sheet title="Map sources" actions={actions}>
      <p class="small">
        These are asked for the area around you when you play on the live map. Overpass has fresher data, with roofs and
        trees, but is slow and shared by many.
      </p>
      {Object.values(scene.status.value?.gaps ?? {}).map((cause) => (
        <p key={cause} class="note">
          Last failure: {cause}
        </p>
      ))}
      <Choice
        label="Live map from"
        options={{ tiles: 'Vector tiles', overpass: 'Overpass' }}
        value={services.source}
        onChange={(source) => setServices({ ...services, source })}
      />
      {(Object.keys(ADDRESSES) as (keyof typeof ADDRESSES)[]).map((key) => (
        <TextField
          key={key}
          label={ADDRESSES[key]}
          inputMode="url"
          value={services[key]}
          onChange={(url) => setServices({ ...services, [key]: url.trim() })}
        />
      ))}
    </Sheet>
  );
}

export function CreditsSheet(): JSX.Element {
  const { travel } = useApp();
  const links = [
    ...(travel.place.value?.mapWorker.credits ?? []),
    { text: 'Licences of the libraries in this app', url: 'licenses.txt' },
  ];
  return (
    <Sheet title="Credits">
      <p>Wildwalk is free software under the MIT licence. Its map data is available under the Open Database Licence.</p>
      {links.map(({ text, url }) => (
        <a key={url} class="button row" href={url} target="_blank" rel="noreferrer">
          {text}
        </a>
      ))}
      <p class="small">
        It builds on three theses: M. Mráz on biomes (CTU Prague), the automatic game generation of O-Mopsi (University
        of Eastern Finland), and L. F. M. S. Silva on moving games between towns (UFC).
      </p>
    </Sheet>
  );
}
