/** The journal: what the player has met, biome by biome, and what is still to find. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Entry, landmarkKey, NEIGHBOURHOOD_METRES } from '../../game/explore/journal.ts';
import type { Landmark } from '../../game/explore/neighbourhood.ts';
import { bearingDegrees, compassPointOf, distanceMetres } from '../../geo/position.ts';
import type { PlaceGroup } from '../../map/model/landmarks.ts';
import { ANIMAL_MODELS } from '../../render/models/animals.ts';
import type { Part } from '../../render/models/parts.ts';
import { SPECIES_MODELS } from '../../render/models/species.ts';
import { ANIMALS } from '../../world/animals.ts';
import { BIOMES, type SpeciesName } from '../../world/biomes.ts';
import { useApp, useSaved } from '../app.ts';
import { PLACE_COLOURS } from '../map/place-colours.ts';
import { Badge } from '../parts/icon.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { capitalised, dateText, distanceText } from '../words.ts';
import { Portrait } from './portrait.tsx';
import { shareText, useExploring, useNeighbourhood } from './use-exploring.ts';

interface Species {
  key: string;
  name: string;
  parts: Part[];
  hint?: string;
}

const HOURS = { morning: 'Mornings', midday: 'At midday', afternoon: 'Afternoons' };
const RARE_SHARE = 0.1;
const LANDMARKS_SHOWN = { toFind: 5, found: 100 };

const PAGES = BIOMES.map(({ name: biome, colour, species }) => {
  const weights = Object.entries<number>(species);
  const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
  const animals = ANIMALS.filter((animal) => animal.biome === biome).map(
    ({ name, kind, hours }): Species => ({
      key: `animal:${name}`,
      name,
      parts: ANIMAL_MODELS[name],
      hint: hours ? HOURS[hours] : { rare: 'Rare', flock: 'By day', common: undefined, timed: undefined }[kind],
    }),
  );
  const plants = weights.map(
    ([name, weight]): Species => ({
      key: `plant:${name}`,
      name,
      parts: SPECIES_MODELS[name as SpeciesName],
      hint: weight <= RARE_SHARE * total ? 'Rare' : undefined,
    }),
  );
  return { biome, colour: `#${colour.toString(16).padStart(6, '0')}`, species: [...animals, ...plants] };
});
const KEYS = [...new Set(PAGES.flatMap(({ biome, species }) => [`biome:${biome}`, ...species.map(({ key }) => key)]))];

const metText = ({ at, isSimulated }: Entry): string => `${dateText(at)}${isSimulated ? ', simulated' : ''}`;

function Page({ page, unread }: { page: (typeof PAGES)[number]; unread: string[] }): JSX.Element {
  const journal = useSaved('journal');
  const { biome, colour, species } = page;
  const isHere = useApp().surroundings.biome.peek() === biome;
  const [isOpen, setOpen] = useState(isHere || species.some(({ key }) => unread.includes(key)));
  const visit = journal[`biome:${biome}`];
  return (
    <details class="journal-page" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <span class="swatch" style={{ background: colour }} />
        <span class="grow">
          {capitalised(biome)}
          <small>{visit ? `First seen ${metText(visit)}` : 'Not visited yet'}</small>
        </span>
        {species.filter(({ key }) => journal[key]).length} of {species.length}
      </summary>
      <ul>
        {isOpen &&
          species.map(({ key, name, parts, hint }) => (
            <li
              key={key}
              class={unread.includes(key) ? 'unread' : undefined}
              title={journal[key] && metText(journal[key])}
            >
              <Portrait parts={parts} isKnown={key in journal} />
              <strong>{capitalised(name)}</strong>
              <small>{[journal[key] ? '✓ Met' : !hint && 'To find', hint].filter(Boolean).join(' · ')}</small>
            </li>
          ))}
      </ul>
    </details>
  );
}

function Landmarks({ around }: { around: Landmark[] }): JSX.Element {
  const journal = useSaved('journal');
  const player = useApp().walker.position.peek();
  const found = Object.values(journal)
    .filter(({ place }) => place)
    .sort((a, b) => b.at - a.at);
  const keys = around.map(landmarkKey);
  const toFind = around
    .filter((_, i) => !journal[keys[i]] && keys.indexOf(keys[i]) === i)
    .slice(0, LANDMARKS_SHOWN.toFind);
  const row = (place: NonNullable<Entry['place']>, icon: 'pin' | 'tick', text: string): JSX.Element => (
    <li key={landmarkKey(place)}>
      <Badge shape={icon} colour={PLACE_COLOURS[place.group as PlaceGroup] ?? PLACE_COLOURS.other} />
      <span class="grow">
        <span dir="auto">{place.name}</span>
        <small>{text}</small>
      </span>
    </li>
  );
  return (
    <>
      <h3>Landmarks: {found.length} met</h3>
      <ul class="list landmarks">
        {toFind.map((place) =>
          row(
            place,
            'pin',
            `To find: ${distanceText(distanceMetres(player, place.position))} ${compassPointOf(bearingDegrees(player, place.position))}`,
          ),
        )}
        {found.slice(0, LANDMARKS_SHOWN.found).map((entry) => entry.place && row(entry.place, 'tick', metText(entry)))}
      </ul>
    </>
  );
}

export function JournalSheet(): JSX.Element {
  const entries = useSaved('journal');
  const { surroundings } = useApp();
  const journal = useExploring()?.journal;
  const neighbourhood = useNeighbourhood();
  const [pages] = useState(() =>
    PAGES.toSorted(
      (a, b) => Number(b.biome === surroundings.biome.peek()) - Number(a.biome === surroundings.biome.peek()),
    ),
  );
  useEffect(
    () => () => {
      if (journal) journal.unread.value = [];
    },
    [journal],
  );
  const met = KEYS.filter((key) => key in entries).length;
  return (
    <Sheet title="Journal">
      <p class="lead">
        {met} of {KEYS.length} biomes, animals and plants
      </p>
      <progress aria-label="Met so far" value={met} max={KEYS.length} />
      <p class="small">
        You meet things from the way as you pass, so there is no need to leave it. Nothing comes out only at night.
        {neighbourhood &&
          neighbourhood.metres > 0 &&
          ` You have walked ${shareText(neighbourhood)} of the ways within ${distanceText(NEIGHBOURHOOD_METRES)}.`}
      </p>
      {pages.map((page) => (
        <Page key={page.biome} page={page} unread={journal?.unread.value ?? []} />
      ))}
      <Landmarks around={neighbourhood?.landmarks ?? []} />
    </Sheet>
  );
}
