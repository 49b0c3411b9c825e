/** Takes in what comes from outside: shared links, and files that are picked or dropped. */
import { effect } from '@preact/signals';
import type { App } from './app.ts';

const loadReaders = () => import('./readers.ts');

export function attachInbox(app: App): void {
  const { notices, screens } = app;
  const openLink = (): void => {
    if (location.hash.startsWith('#game='))
      void notices.attempt(async () => (await loadReaders()).openLink(app, location.hash));
  };
  addEventListener('hashchange', openLink);
  effect(() => {
    if (!screens.isWelcoming.value) queueMicrotask(openLink);
  });
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) void notices.attempt(async () => (await loadReaders()).openDropped(app, files));
  });
}
