/** Ids, tokens and codes. */
import { createHash, randomBytes, randomInt } from 'node:crypto';

/** Crockford's, which has no letter that is taken for a digit. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** Five bits a letter. */
export function randomCode(letters: number): string {
  return Array.from({ length: letters }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
}

/** As someone may have typed it. */
export function plainCode(typed: string): string {
  return typed
    .toUpperCase()
    .replace(/[^0-9A-Z]/g, '')
    .replaceAll('O', '0')
    .replace(/[IL]/g, '1');
}

/** Whoever has an id may look at what it names, so none can be guessed. */
export function randomId(): string {
  return randomCode(14).toLowerCase();
}

export function randomToken(): string {
  return randomBytes(32).toString('base64url');
}

/** Tokens and recovery codes are random and long, so a quick hash guards them as well as a slow one. */
export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('base64url');
}
