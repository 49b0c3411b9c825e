/** Puts a strict Content-Security-Policy into the built pages, so that it holds on any static host. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

/** Tweakpane adds its own style element, which is allowed by its hash. */
function tweakpaneStyleHash(): string {
  const css = /\bcss: '(.*)',$/m.exec(readFileSync(new URL(import.meta.resolve('tweakpane')), 'utf8'))?.[1];
  if (!css) throw new Error('Tweakpane no longer keeps its styles where the security policy looks for them');
  return `'sha256-${createHash('sha256').update(css.replaceAll("\\'", "'")).digest('base64')}'`;
}

export function contentSecurityPolicy(): Plugin {
  const content = [
    "default-src 'none'",
    "script-src 'self'",
    "worker-src 'self'",
    `style-src 'self' ${tweakpaneStyleHash()}`,
    "img-src 'self' data: blob:",
    // Map sources are settings, so any secure host may serve data, as may this machine.
    "connect-src 'self' https: http://localhost:* http://127.0.0.1:*",
    "manifest-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: (html) =>
      html.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${content}" />`),
  };
}
