/** Arguments and options that several commands share. */
import { type Command, Option } from 'commander';
import { parsePosition } from '../geo/coordinates.ts';
import { BUNDLED_PLACES } from '../map/sources/places.ts';
import { numberFrom } from './inputs.ts';

const MAP_HELP = `${[...BUNDLED_PLACES.keys()].join(', ')}, live, an OSM file, a folder or URL template of tiles, or a PMTiles archive`;

export function withMap(command: Command, argument = '<map>'): Command {
  return command
    .argument(argument, MAP_HELP)
    .option(
      '--elevation <file-or-tiles>',
      'SRTM .hgt or .hgt.zip, or Terrarium tiles; may be repeated',
      (name, names: string[] = []) => [...names, name],
    );
}

export function withLimits(command: Command): Command {
  return command
    .option('--step-free', 'no steps, stiles, or steep or rough ways, as far as the map tells')
    .option('--avoid <areas.geojson>', 'polygons that no goal and no route may lie in');
}

export function atOption(): Option {
  return new Option('--at <lat,lon>', 'a position').argParser(parsePosition);
}

export function seedOption(): Option {
  return new Option('--seed <n>', 'the same seed gives the same result')
    .argParser(numberFrom(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, 'whole number'))
    .default(0);
}
