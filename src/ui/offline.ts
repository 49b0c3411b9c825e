/** Installs the service worker that lets the app start offline. A new version waits until the player asks for it. */
import { effect } from '@preact/signals';
import type { App } from './app.ts';

async function register({ notices }: App): Promise<void> {
  const registration = await navigator.serviceWorker.register('sw.js');
  const offer = (): void => {
    const { waiting } = registration;
    if (!waiting || !navigator.serviceWorker.controller) return;
    const run = (): void => {
      navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
      waiting.postMessage({ type: 'SKIP_WAITING' });
    };
    notices.pin('update', 'A new version is ready. It starts the next time you open Wildwalk.', {
      label: 'Update now',
      run,
    });
  };
  offer();
  registration.addEventListener('updatefound', () => registration.installing?.addEventListener('statechange', offer));
}

/** It waits for the world, which needs the connection more. Without a service worker, the app still works online. */
export function keepOffline(app: App): void {
  if (!import.meta.env.PROD || !navigator.serviceWorker) return;
  let isRegistered = false;
  effect(() => {
    if (app.scene.state.value === 'loading' || isRegistered) return;
    isRegistered = true;
    register(app).catch(() => {});
  });
}
