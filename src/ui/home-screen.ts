/** On an iPhone, an app on the Home Screen shares no storage with Safari, so a player is told before they add it. */
import { effect } from '@preact/signals';
import type { App } from './app.ts';

const TOLD_KEY = 'wildwalk-told-of-home-screen';

/** Only Apple's phones and tablets tell. */
export function homeScreenState(): 'inSafari' | 'installed' | undefined {
  const { standalone } = navigator as { standalone?: boolean };
  if (standalone === undefined || navigator.maxTouchPoints === 0) return undefined;
  return standalone ? 'installed' : 'inSafari';
}

/** Where storage is forbidden, there is no save to lose either. */
function isFirstTelling(): boolean {
  try {
    const isFirst = localStorage.getItem(TOLD_KEY) === null;
    localStorage.setItem(TOLD_KEY, 'yes');
    return isFirst;
  } catch {
    return false;
  }
}

/** Once, as soon as there is progress to lose. A page cannot see the browser's own "Add to Home Screen" coming. */
export function warnBeforeInstalling({ saves, notices, screens }: App): void {
  if (homeScreenState() !== 'inSafari') return;
  const quest = saves.watch('quest');
  const courses = saves.watch('courses');
  const run = (): void => {
    notices.close('install');
    screens.show({ name: 'install' });
  };
  effect(() => {
    const hasProgress = quest.value.number > 0 || quest.value.stage !== 'offered' || courses.value.length > 0;
    if (!hasProgress || !isFirstTelling()) return;
    const text = 'If you add Wildwalk to your Home Screen, it starts there without your progress.';
    notices.pin('install', text, { label: 'Take it along', run });
  });
}
