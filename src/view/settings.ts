/** What can be set about a view: its world, and how that is drawn. */
import type { QualityName } from '../render/quality.ts';
import { DEFAULT_SETTINGS, type WorldSettings } from '../world/settings.ts';

export interface ViewSettings extends WorldSettings {
  /** `auto` chooses from measured frame times. */
  quality: 'auto' | QualityName;
  /** The sun stands at `hour`, in solar time, rather than where it is now. */
  fixesSun: boolean;
  hour: number;
  /** Nothing moves by itself, and no frame is drawn until something changes. */
  batterySaver: boolean;
}

export const DEFAULT_VIEW_SETTINGS: ViewSettings = {
  ...DEFAULT_SETTINGS,
  quality: 'auto',
  fixesSun: false,
  hour: 15,
  batterySaver: false,
};
