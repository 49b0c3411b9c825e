/** What is on the screen: the welcome, or the controls over the world with perhaps a sheet over those. */
import type { JSX } from 'preact';
import { useApp } from './app.ts';
import { Hud } from './hud/hud.tsx';
import { later } from './parts/later.tsx';
import { PocketScreen } from './pocket-screen.tsx';
import { Welcome } from './welcome.tsx';

const OpenSheet = later(async () => (await import('./sheets/index.tsx')).OpenSheet);
const PlayMap = later(async () => (await import('./map/play-map.tsx')).PlayMap);

export function Shell(): JSX.Element {
  const { screens, scene, travel, pocket } = useApp();
  const top = screens.top.value;
  if (pocket.isOn.value) return <PocketScreen />;
  return (
    <>
      {scene.isFlat.value && travel.place.value && <PlayMap />}
      {screens.isWelcoming.value ? <Welcome /> : <Hud />}
      {top && <OpenSheet screen={top} />}
    </>
  );
}
