/** Remembers the page's latest uncaught errors for diagnostics, and takes out of any text what could tell who or where. */

const KEPT_ERRORS = 10;
/** The browser words these itself. Any other error's message may hold a title, a file's name or a place. */
const BUILT_IN_ERRORS = ['TypeError', 'RangeError', 'ReferenceError'];

export const pageErrors: string[] = [];

/** Without addresses, or any number long enough to be a coordinate, a tile or a chunk. */
export function anonymous(text: string): string {
  return text
    .replace(/\b(?:https?|blob|file|geo):\S+/gi, '[address]')
    .replace(/-?\d+[.,/]\d[\d.,/]*|\d{3,}/g, '[number]')
    .slice(0, 300);
}

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return 'Something that is no error was thrown';
  const where = /assets\/([\w.-]+\.js:\d+:\d+)/.exec(error.stack ?? '')?.[1] ?? 'an unknown line';
  const message = anonymous(error.message.replace(/“[^”]*”|"[^"]*"/g, '[text]'));
  return `${error.name} at ${where}${BUILT_IN_ERRORS.includes(error.name) ? `: ${message}` : ''}`;
}

export function logPageErrors(): void {
  const note = (error: unknown): void => {
    if (pageErrors.push(describeError(error)) > KEPT_ERRORS) pageErrors.shift();
  };
  addEventListener('error', (event) => note(event.error));
  addEventListener('unhandledrejection', (event) => note(event.reason));
}
