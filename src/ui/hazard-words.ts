/** How each kind of hazard is shown and named. */
import type { Mark } from '../game/hazards.ts';
import { distanceText } from './words.ts';

export const HAZARD_LOOKS = {
  crossing: { icon: 'crossing', text: 'Crossing of a main road' },
  'unmarked crossing': { icon: 'warning', text: 'Main road, with no crossing on the map' },
  railway: { icon: 'rails', text: 'Level crossing of a railway' },
  tram: { icon: 'rails', text: 'Tram tracks' },
  traffic: { icon: 'car', text: 'Beside traffic' },
  steps: { icon: 'steps', text: 'Steps' },
  caution: { icon: 'warning', text: 'Take care' },
} as const;

export function hazardText({ kind, metres, why }: Mark): string {
  return [HAZARD_LOOKS[kind].text, why, metres && distanceText(metres)].filter(Boolean).join(', ');
}
