/**
 * Passkeys. Each belongs to the host name of the page that made it, and is taken only from a page of that name, so the
 * server need not be told where the app lives.
 */
import {
  type AuthenticationResponseJSON,
  generateAuthenticationOptions,
  generateRegistrationOptions,
  type RegistrationResponseJSON,
  verifyAuthenticationResponse,
  verifyRegistrationResponse,
} from '@simplewebauthn/server';
import { decodeAttestationObject, isoBase64URL } from '@simplewebauthn/server/helpers';
import { BODIES } from '../../api/contract.ts';
import {
  addChallenge,
  addPasskey,
  countPasskeyUse,
  credentialsOf,
  passkeyBy,
  playerBy,
  removeCredential,
  takeChallenge,
} from '../db/players.ts';
import type { Database } from '../db/tables.ts';
import { MOST } from '../limits.ts';
import { found, Problem } from '../problem.ts';
import { route } from '../route.ts';
import { signIn } from './players.ts';

export const CHALLENGE_MS = 300_000;

function siteOf(origin = ''): string {
  if (!URL.canParse(origin)) throw new Problem(400, 'A passkey needs the Origin of a page');
  return new URL(origin).hostname;
}

async function expectations(database: Database, challenge: string, origin = '') {
  const expectedRPID = siteOf(origin);
  if (!(await takeChallenge(database, challenge, Date.now() - CHALLENGE_MS)))
    throw new Problem(400, 'That took too long, or was sent twice. Try again');
  return { expectedChallenge: challenge, expectedOrigin: origin, expectedRPID, requireUserVerification: false };
}

function refuse(): never {
  throw new Problem(400, 'The passkey could not be checked');
}

export const PASSKEY_ROUTES = [
  route({
    method: 'POST',
    path: '/players/me/passkeys/options',
    summary: 'WebAuthn’s options for making a passkey',
    access: 'player',
    rate: 'heavy',
    async handle({ database, caller, origin }) {
      const known = await credentialsOf(database, 'passkeys', caller.id);
      const options = await generateRegistrationOptions({
        rpName: 'Wildwalk',
        rpID: siteOf(origin),
        userName: caller.name,
        userID: new TextEncoder().encode(caller.id),
        excludeCredentials: known.map(({ id }) => ({ id })),
        authenticatorSelection: { residentKey: 'required', userVerification: 'preferred' },
      });
      await addChallenge(database, options.challenge);
      return options;
    },
  }),
  route({
    method: 'POST',
    path: '/players/me/passkeys',
    summary: 'Adds the passkey that answers those options',
    access: 'player',
    body: BODIES.passkey,
    status: 204,
    async handle({ database, caller, origin, body }) {
      if ((await credentialsOf(database, 'passkeys', caller.id)).length >= MOST.credentials)
        throw new Problem(409, `An account has at most ${MOST.credentials} passkeys`);
      const expected = await expectations(database, body.challenge, origin);
      const response = body.response as unknown as RegistrationResponseJSON;
      // With no attestation asked for, none is looked at: checking one would fetch lists from wherever it says.
      const format = await Promise.resolve()
        .then(() => decodeAttestationObject(isoBase64URL.toBuffer(response.response.attestationObject)))
        .then((attestation) => (attestation.get('attStmt').get('x5c') ? 'certified' : attestation.get('fmt')), refuse);
      if (format !== 'none' && format !== 'packed') refuse();
      const { registrationInfo } = await verifyRegistrationResponse({ response, ...expected }).catch(refuse);
      const { id, publicKey, counter } = registrationInfo?.credential ?? refuse();
      const passkey = {
        id,
        playerId: caller.id,
        site: expected.expectedRPID,
        publicKey: isoBase64URL.fromBuffer(publicKey),
        counter,
      };
      if (!(await addPasskey(database, passkey))) throw new Problem(409, 'That passkey is in use');
    },
  }),
  route({
    method: 'DELETE',
    path: '/players/me/passkeys/:passkey',
    summary: 'Removes a passkey',
    access: 'player',
    status: 204,
    handle: async ({ database, caller, params }) =>
      found(await removeCredential(database, 'passkeys', caller.id, params.passkey), 'passkey'),
  }),
  route({
    method: 'POST',
    path: '/sessions/passkey/options',
    summary: 'WebAuthn’s options for signing in',
    access: 'anyone',
    rate: 'heavy',
    async handle({ database, origin }) {
      const options = await generateAuthenticationOptions({ rpID: siteOf(origin) });
      await addChallenge(database, options.challenge);
      return options;
    },
  }),
  route({
    method: 'POST',
    path: '/sessions/passkey',
    summary: 'Gives a new token for the answer to those options',
    access: 'anyone',
    body: BODIES.passkey,
    status: 201,
    async handle({ database, origin, body }) {
      const expected = await expectations(database, body.challenge, origin);
      const { id, playerId, site, publicKey, counter } = found(
        await passkeyBy(database, body.response.id),
        'passkey here',
      );
      if (site !== expected.expectedRPID) refuse();
      const response = body.response as unknown as AuthenticationResponseJSON;
      const credential = { id, counter, publicKey: isoBase64URL.toBuffer(publicKey) };
      const { verified, authenticationInfo } = await verifyAuthenticationResponse({
        response,
        credential,
        ...expected,
      }).catch(refuse);
      if (!verified) refuse();
      await countPasskeyUse(database, id, authenticationInfo.newCounter);
      return signIn(database, found(await playerBy(database, 'id', playerId), 'player'));
    },
  }),
];
