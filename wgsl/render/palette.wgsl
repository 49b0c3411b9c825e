// The colours of the render shaders, in sRGB as 0xRRGGBB, and the thresholds that shape them. A pair is where an effect
// starts and where it is complete. Lengths are metres. The biomes' own colours are in src/world/biomes.ts.

// Light. These are linear.
const LAMPLIGHT = vec3f(1.0, 0.66, 0.3);
const GROUND_BOUNCE = vec3f(1.3, 1.08, 0.84);
const LANTERN_STRENGTH = 0.45;
const LANTERN_SQUARE_METRES = 90.0;
const LAMP_STRENGTH = 1.5;
// At night a way glows this much even without lamps, so that it can be followed.
const WAY_GLOW = 0.16;
const WAY_GLOW_METRES = 3.0;
const WINDOW_GLOW = 1.1;
const SHADOW_MAP_FADE = vec2f(0.8, 1);
const HIGHLIGHTS_FROM = 0.7;

// Air. The loaded world turns into the distant one between these shares of its radius.
const HAZE = 0.12;
const HAZE_RANGE = vec2f(60, 620);
const EDGE_FADE = vec2f(0.6, 0.98);
// Mist lies on distant land, more of it further off, and less on what rises above the player.
const MIST = vec2f(0.1, 0.75);
const MIST_METRES = 7000.0;
const MIST_DEPTH = 350.0;
const MIST_ON_HEIGHTS = 0.6;
// Motes take this share of the sun, or shine by themselves. They appear between so many of their sizes from the eye.
const MOTE_SUN = 0.8;
const MOTE_GLOW = 1.6;
const MOTE_SIZES_OFF = vec2f(8, 24);

// The distant world.
const DISTANT_LAND = 0x8ea36cu;
const DISTANT_WOODS = 0x467040u;
const DISTANT_SEA = 0x3f93c0u;
// By the grain, and by the upward part of the ground's normal.
const WOODS_GRAIN = vec2f(0.42, 0.56);
const DISTANT_CLIFFS = vec2f(0.7, 0.8);

// The sky, by the upward part of a ray, and clouds by the grain.
const CLOUDS_ABOVE = vec2f(0.02, 0.14);
const CLOUD_EDGE = vec2f(0.57, 0.59);
const CLOUD_SHADE = vec2f(0.6, 0.78);
const SUN_DISC = vec2f(0.9988, 0.9993);

// The ground.
const ROCK = 0x9c9388u;
const CLIFFS = vec2f(0.74, 0.8);
const PATCHES_GRAIN = vec2f(0.5, 0.58);
const TURF = 0x62ab62u;
const CHALK = 0xebebebu;
const SHORE = 0xdccba0u;
const SHORE_WIDTH = vec2f(1.2, 1.5);
const GRAVEL = 0xe2d2b0u;
const GRAVEL_EDGE = 0xbba684u;
const BALLAST = 0x9a8f82u;
const ASPHALT = 0x85848bu;
const KERB = 0xe2ded4u;
const PAVING = 0xbcbab6u;
const FOOTWAY = 0xd8d5d0u;
// A path whose middle is this far from its edges is a square, or a street for walkers.
const SQUARE_DEPTH = vec2f(1.55, 1.8);
// How much a footway shows where it crosses a street.
const CROSSING_TINT = 0.3;
const SHADE_UNDER_WALLS = 0.3;
const SHADE_FADE = vec2f(-0.5, 3.5);
// The biome drifts over the pavement where the grain is above this, which it need be less near walls, and keeps off ways.
const DRIFT_GRAIN = 0.66;
const DRIFT_AT_WALLS = 0.26;
const DRIFT_FROM_WAYS = 0.35;

// The mark under the player, in the size of their figure.
const PLAYER_FAN = 0xff9a3cu;
const PLAYER_FAN_FADE = vec2f(1, 5);
const PLAYER_FAN_COSINE = 0.88;
const PLAYER_RING = 0.85;

// Water, by its depth.
const SHALLOWS = 0x6fd0c8u;
const DEEPS = 0x2f8fbdu;
const FOAM = 0xf2f2f2u;
const DEEP_METRES = 5.0;
const SURF_METRES = 3.0;
const FOAM_WIDTH = vec2f(0.12, 0.22);
const SURF_WAVE = vec2f(0.75, 0.95);
const CRESTS_GRAIN = vec2f(0.88, 0.92);
const GLINT = vec2f(0.97, 1);
const GLINT_GRAIN = vec2f(0.45, 0.75);

// Structures. A pattern blurs into its mean between these shares of its period to a pixel.
const BLURRING = vec2f(0.25, 0.6);
const FOOTPRINT = 0xba9c8cu;
// A footprint keeps this much of its roof's colour.
const FOOTPRINT_TINT = 0.12;
const FOOTPRINT_CM = 45;
const TRIM = 0xf4f0e6u;
const DARK_GLASS = 0x3c526bu;
const LIGHT_GLASS = 0x86a9c2u;
const STAINED_GLASS = 0x4a4478u;
const DOOR = 0x6a4630u;
const SIGNS = array(0xb8402fu, 0x2f6b52u, 0x2c4f86u, 0xd99a2bu);
const LIT_ROOMS = 0.38;
const SKYLIGHT = 0xd3e2eau;
const SKYLIGHT_SHARE = 0.14;
const SLEEPER = 0x6b5646u;
const STEEL = 0xd2d5dau;
// What grows on a building shows its second colour where the grain is above this.
const BLOSSOM_GRAIN = vec2f(0.72, 0.75);
// It covers at most this share of a wall from below, and as much from above.
const MOST_OVERGROWN = 0.55;

// Grass dwindles between these shares of its reach.
const GRASS_FADE = vec2f(0.6, 1);
const GRASS_ROOTS = vec3f(0.8);
const GRASS_TIPS = vec3f(1.3, 1.4, 0.95);
// Markers take only this share of the fog.
const FOG_ON_FIGURES = 0.3;
