/** What can be set about a view: its world, and how that is drawn. */
import * as v from 'valibot';
import { between } from '../map/files/checked.ts';
import { QUALITY_NAMES, type QualityName } from '../render/quality.ts';
import { DEFAULT_SETTINGS, RADIUS_RANGE_METRES, type WorldSettings } from '../world/settings.ts';

export interface ViewSettings extends WorldSettings {
  /** `auto` chooses from measured frame times. */
  quality: 'auto' | QualityName;
  /** The sun stands at `hour`, in solar time, rather than where it is now. */
  fixesSun: boolean;
  hour: number;
  /** Nothing moves by itself, and no frame is drawn until something changes. */
  batterySaver: boolean;
}

/** Checks settings from outside, and fills in the defaults. */
export const VIEW_SETTINGS = v.object({
  radiusMetres: v.optional(between(RADIUS_RANGE_METRES.min, RADIUS_RANGE_METRES.max), DEFAULT_SETTINGS.radiusMetres),
  density: v.optional(between(0, 1), DEFAULT_SETTINGS.density),
  lushness: v.optional(between(0, 1), DEFAULT_SETTINGS.lushness),
  biomes: v.optional(v.picklist(['balanced', 'natural']), DEFAULT_SETTINGS.biomes),
  realHeights: v.optional(v.boolean(), DEFAULT_SETTINGS.realHeights),
  quality: v.optional(v.picklist(['auto', ...QUALITY_NAMES]), 'auto'),
  fixesSun: v.optional(v.boolean(), false),
  hour: v.optional(between(0, 24), 15),
  batterySaver: v.optional(v.boolean(), false),
});

export const DEFAULT_VIEW_SETTINGS: ViewSettings = v.parse(VIEW_SETTINGS, {});
