/** Hands the user a file to keep. */

export function download(name: string, type: string, contents: string | Blob): void {
  const href = URL.createObjectURL(new Blob([contents], { type }));
  Object.assign(document.createElement('a'), { href, download: name.replace(/[\\/:*?"<>|]+/g, '-') }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
