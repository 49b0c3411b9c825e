/** What remains on a tour: as a list, and as marks on the map. */
import type { JSX } from 'preact';
import type { Game } from '../../game/game.ts';
import { hazardLines, type Mark } from '../../game/hazards.ts';
import { toLatLon } from '../../geo/position.ts';
import type { Limits } from '../../walk/limits.ts';
import { Icon } from '../parts/icon.tsx';
import { LINE_COLOURS, type Line, Pin } from './flat-map.tsx';

const LOOKS = {
  crossing: { icon: 'crossing', text: 'Crossing of a main road' },
  'unmarked crossing': { icon: 'warning', text: 'Main road, with no crossing on the map' },
  traffic: { icon: 'car', text: 'Beside traffic' },
  steps: { icon: 'steps', text: 'Steps' },
  caution: { icon: 'warning', text: 'Take care' },
} as const;

function textOf({ kind, metres, why }: Mark): string {
  return [LOOKS[kind].text, why, metres && `${metres} m`].filter(Boolean).join(', ');
}

export function HazardPins({ game }: { game: Game | undefined }): JSX.Element {
  return (
    <>
      {game?.hazards?.marks.map((mark, i) => (
        <Pin key={i} position={mark.position} label={textOf(mark)}>
          <span class={mark.kind === 'unmarked crossing' ? 'hazard grave' : 'hazard'}>
            <Icon name={LOOKS[mark.kind].icon} />
          </span>
        </Pin>
      ))}
    </>
  );
}

export function areaLines({ avoidAreas = [] }: Limits): Line[] {
  return avoidAreas.flat().map((ring) => ({ points: ring.map(toLatLon), colour: LINE_COLOURS.avoided, pixels: 3 }));
}

export function HazardList({ game }: { game: Game }): JSX.Element {
  const { hazards, stepFree, avoidAreas } = game;
  const found = hazards
    ? hazardLines(hazards)
    : ['This course has not been checked against the map. Edit it to have that done.'];
  const lines = [
    ...(found.length > 0 ? found : ['The map shows no main road and no steps on the tour.']),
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
