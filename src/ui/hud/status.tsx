/** Small readouts: loading, the street, the biome and the signal, north, the scale, and the credits. */
import { useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { roundLength } from '../../play/units.ts';
import { useApp } from '../app.ts';
import { Icon } from '../parts/icon.tsx';
import { capitalised, distanceText } from '../words.ts';

const SOURCE_TEXTS = {
  simulated: 'Simulated',
  replay: 'Replaying',
  searching: 'Finding you…',
  good: 'Good GPS',
  coarse: 'Coarse GPS',
  stale: 'Last known position',
  denied: 'No permission',
  unavailable: 'No GPS',
};

const TROUBLES: Partial<Record<keyof typeof SOURCE_TEXTS, string>> = {
  denied:
    'Wildwalk may not use your position. Allow location for this site in the browser’s settings, or walk with the joystick instead.',
  unavailable: 'Your position cannot be found. Switch on location and go outdoors, or walk with the joystick instead.',
};

const WAKE_LOCK_TROUBLES = {
  held: undefined,
  needsTouch: 'Tap anywhere to keep the screen on. While it is locked, Wildwalk cannot follow you.',
  refused:
    'This browser will not keep the screen on, and while it is locked Wildwalk cannot follow you. Switch off power saving, or set a longer auto-lock.',
};

const SCALE_PIXELS = 100;

export function LoadingBar(): JSX.Element | null {
  const { scene, travel } = useApp();
  const progress = travel.isOpening.value ? undefined : scene.status.value?.progress;
  if (scene.state.value !== 'loading' || scene.isFlat.value) return null;
  return (
    <div class="loading">
      <progress aria-label="Loading the world" value={progress} />
      {!progress && <p>Loading the map…</p>}
    </div>
  );
}

export function Whereabouts(): JSX.Element {
  const { surroundings, walker, screens, notices } = useApp();
  const source = walker.source.value;
  useSignalEffect(() =>
    notices.pin('gps', TROUBLES[walker.source.value], {
      label: 'Use simulated movement',
      run: () => walker.simulate(),
    }),
  );
  useSignalEffect(() => {
    const isWalking = walker.isReal.value;
    notices.pin('screen', isWalking ? WAKE_LOCK_TROUBLES[walker.wakeLock.value ?? 'held'] : undefined);
  });
  return (
    <button type="button" class="chip" title="Choose a place" onClick={() => screens.show({ name: 'places' })}>
      {surroundings.street.value && (
        <strong class="street" dir="auto">
          {surroundings.street.value}
        </strong>
      )}
      <strong class="biome">{capitalised(surroundings.biome.value ?? 'wildwalk')}</strong>
      <span class={`source source-${source}`}>
        <Icon name={walker.isSimulated ? 'pin' : 'signal'} />
        {SOURCE_TEXTS[source]}
      </span>
    </button>
  );
}

export function CompassRose(): JSX.Element {
  const { scene } = useApp();
  return (
    <button
      type="button"
      class="round rose"
      aria-label="Compass: face north"
      title="Face north"
      onClick={() => scene.faceNorth()}
    >
      <svg viewBox="0 0 48 48" aria-hidden="true" style={{ rotate: `${-scene.orbit.value.bearing}deg` }}>
        <path d="M24 42l-5-14h10z" fill="#9aa1ad" />
        <path d="M24 15l5 13H19z" fill="#d9402a" />
        <path
          d="M21 13V5l6 8V5M5 24h4M39 24h4"
          fill="none"
          stroke="currentColor"
          stroke-width="1.8"
          stroke-linejoin="round"
        />
      </svg>
    </button>
  );
}

/** True at the point that the camera looks at. */
export function Scale(): JSX.Element {
  const metresPerPixel = useApp().scene.metresPerPixel.value;
  const metres = roundLength(SCALE_PIXELS * metresPerPixel);
  return (
    <div
      class="scale"
      role="img"
      aria-label={`Scale: ${distanceText(metres)}`}
      style={{ width: `${metres / metresPerPixel}px` }}
    >
      {distanceText(metres)}
    </div>
  );
}

export function CreditLine(): JSX.Element {
  const { travel, scene } = useApp();
  return (
    <p class="credits">
      {travel.place.value?.mapWorker.credits.map(({ text, url }) => (
        <a key={url} href={url} target="_blank" rel="noreferrer">
          {text}
        </a>
      ))}
      {scene.status.value?.hasGeneratedRelief && <span>No elevation data: relief is generated</span>}
    </p>
  );
}
