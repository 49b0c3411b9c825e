/** Takes in what comes from outside: links that are followed or pasted, and files that are picked or dropped. */
import { effect } from '@preact/signals';
import type { App } from './app.ts';
import { shortLinkIn } from './links.ts';

const loadReaders = () => import('./readers.ts');

export function attachInbox(app: App): void {
  const { notices, screens } = app;
  const openLink = (): void => {
    if (location.hash.startsWith('#game=') || shortLinkIn(location.hash))
      void notices.attempt(async () => (await loadReaders()).openLink(app, location.hash));
  };
  addEventListener('hashchange', openLink);
  effect(() => {
    // A live page needs no place, and so no welcome.
    if (!screens.isWelcoming.value || location.hash.startsWith('#live=')) queueMicrotask(openLink);
  });
  addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text') ?? '';
    if (!text.includes('#game=') && !shortLinkIn(text)) return;
    event.preventDefault();
    void notices.attempt(async () => (await loadReaders()).openLinkIn(app, text));
  });
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) void notices.attempt(async () => (await loadReaders()).openDropped(app, files));
  });
}
