/** Line icons, drawn on a grid of 24. */
import type { JSX } from 'preact';

const PATHS = {
  close: 'M6 6l12 12M18 6L6 18',
  back: 'M14 5l-7 7 7 7',
  menu: 'M4 7h16M4 12h16M4 17h16',
  map: 'M3 6l6-2 6 2 6-2v14l-6 2-6-2-6 2zM9 4v14M15 6v14',
  world: 'M12 3l8 4.500v9L12 21l-8-4.500v-9zM4 7.500l8 4.5 8-4.500M12 12v9',
  quest: 'M7 3h12v15a3 3 0 0 1-3 3H6a3 3 0 0 1-3-3h10a3 3 0 0 0 3 3M7 3v15M11 8h4M11 12h4',
  flag: 'M6 21V4h13l-3 4.5 3 4.500H6',
  pin: 'M12 21s-7-6-7-11a7 7 0 0 1 14 0c0 5-7 11-7 11zM12 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
  locate: 'M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12M12 2v4M12 18v4M2 12h4M18 12h4M12 11.500v1',
  arrow: 'M12 3l7 17-7-4-7 4z',
  frame: 'M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5M9 15l6-6',
  list: 'M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1',
  share: 'M12 15V3M8 7l4-4 4 4M5 12v8h14v-8',
  photo: 'M3 8h4l2-3h6l2 3h4v12H3zM12 10a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7',
  remove: 'M4 7h16M9 7V4h6v3M6 7l1 14h10l1-14',
  again: 'M20 4v6h-6M19.5 10A8 8 0 1 0 19 16',
  plus: 'M12 5v14M5 12h14',
  tick: 'M4 13l5 5L20 6',
  pointer: 'M12 2l8 10-8 10-8-10z',
  gem: 'M7 4h10l4 6-9 11-9-11zM3 10h18',
  sword: 'M20 4l-1 5-8 8-4-4 8-8zM5 11l8 8M9 15l-5 5',
  shield: 'M12 3l8 3c0 8-3 12-8 15-5-3-8-7-8-15z',
  pocket: 'M5 6h14v8a7 7 0 0 1-14 0zM9 11l3 3 3-3',
  link: 'M10 14l4-4M9 10l-3 3a3.5 3.5 0 0 0 5 5l3-3M15 14l3-3a3.5 3.5 0 0 0-5-5l-3 3',
  crossing: 'M4 6v12M9.300 6v12M14.700 6v12M20 6v12',
  warning: 'M12 4v10M12 19v1',
  car: 'M3 17v-5l3-6h12l3 6v5zM3 12h18M7 17v3M17 17v3',
  rails: 'M8 3v18M16 3v18M4 8h16M4 16h16',
  steps: 'M3 20h6v-6h6V8h6',
  start: 'M12 3l9 16H3z',
  finish: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8',
  ghost: 'M5 21V10a7 7 0 0 1 14 0v11l-3.500-3-3.500 3-3.500-3zM9.500 10v1M14.500 10v1',
  undo: 'M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3',
  more: 'M5 12h.500M12 12h.500M19 12h.500',
  play: 'M7 4l13 8-13 8z',
  pause: 'M8 5v14M16 5v14',
  print: 'M7 8V3h10v5M7 17H3V8h18v9h-4M7 13h10v8H7z',
  people:
    'M9 4a3.500 3.500 0 1 0 0 7 3.500 3.500 0 0 0 0-7M2 20a7 6 0 0 1 14 0M16 4.500a3.500 3.500 0 0 1 0 6M19 15a6 6 0 0 1 3 5',
  book: 'M12 6C10 4 6 4 3 5v14c3-1 7-1 9 1 2-2 6-2 9-1V5c-3-1-7-1-9 1v14',
  loop: 'M8 19a8 7.500 0 1 1 8 0h-4M14.500 16.500L12 19l2.500 2.500',
  signal: 'M5 20v-4M12 20V10M19 20V4',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name, turn }: { name: IconName; turn?: number }): JSX.Element {
  return (
    <svg
      class={`icon icon-${name}`}
      viewBox="0 0 24 24"
      aria-hidden="true"
      style={turn === undefined ? undefined : { rotate: `${turn}deg` }}
    >
      <path d={PATHS[name]} />
    </svg>
  );
}

/** A marker's shape on its colour. */
export function Badge({ shape, colour }: { shape: IconName; colour: string }): JSX.Element {
  return (
    <span class="badge" style={{ background: colour }}>
      <Icon name={shape} />
    </span>
  );
}
