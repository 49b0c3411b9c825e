/** What remains on a tour: as a list, and as marks on the map. */
import type { JSX } from 'preact';
import type { Game } from '../../game/game.ts';
import { hazardLinesIn, isGrave, TOUR_WORDING, type Wording } from '../../game/hazards.ts';
import { toLatLon } from '../../geo/position.ts';
import { distanceText, heightText } from '../../play/units.ts';
import type { Limits } from '../../walk/limits.ts';
import { HAZARD_LOOKS, hazardText } from '../hazard-words.ts';
import { Icon } from '../parts/icon.tsx';
import { LINE_COLOURS, type Line, Pin } from './flat-map.tsx';

type Checked = Pick<Game, 'hazards' | 'stepFree' | 'avoidAreas'>;

export function HazardPins({ game }: { game: Checked | undefined }): JSX.Element {
  return (
    <>
      {game?.hazards?.marks.map((mark, i) => (
        <Pin key={i} position={mark.position} label={hazardText(mark)}>
          <span class={isGrave(mark) ? 'hazard grave' : 'hazard'}>
            <Icon name={HAZARD_LOOKS[mark.kind].icon} />
          </span>
        </Pin>
      ))}
    </>
  );
}

export function areaLines({ avoidAreas = [] }: Limits): Line[] {
  return avoidAreas.flat().map((ring) => ({ points: ring.map(toLatLon), colour: LINE_COLOURS.avoided, pixels: 3 }));
}

export function HazardList({
  game,
  words,
}: {
  game: Checked;
  words?: Pick<Wording, 'subject' | 'advice'>;
}): JSX.Element {
  const { hazards, stepFree, avoidAreas } = game;
  const found = hazards
    ? hazardLinesIn({ ...TOUR_WORDING, length: distanceText, height: heightText, ...words }, hazards)
    : ['This course has not been checked against the map. Edit it to have that done.'];
  const lines = [
    ...(found.length > 0 ? found : ['The map shows no main road, no rails and no steps on the way.']),
    ...(stepFree ? ['It is step-free, as far as the map tells.'] : []),
    ...(avoidAreas ? ['Keep out of the areas that are outlined in red.'] : []),
  ];
  return (
    <section class="hazards" aria-label="On the way">
      <h3>On the way</h3>
      <ul>
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      <p class="small">A map can be wrong. Trust what you see.</p>
    </section>
  );
}
