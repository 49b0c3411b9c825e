/** Every route of the API. */
import { COURSE_ROUTES } from './courses.ts';
import { EVENT_ROUTES } from './events.ts';
import { MODERATION_ROUTES } from './moderation.ts';
import { PASSKEY_ROUTES } from './passkeys.ts';
import { PLAYER_ROUTES } from './players.ts';
import { RACING_ROUTES } from './racing.ts';
import { RUN_ROUTES } from './runs.ts';

export const ROUTES = [
  ...PLAYER_ROUTES,
  ...PASSKEY_ROUTES,
  ...COURSE_ROUTES,
  ...RUN_ROUTES,
  ...EVENT_ROUTES,
  ...RACING_ROUTES,
  ...MODERATION_ROUTES,
];
