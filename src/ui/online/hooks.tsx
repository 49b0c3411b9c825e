/** What the screens for playing together share. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../map/files/bytes.ts';
import { type Online, onlineOf } from '../../online/online.ts';
import { useApp, useSaved } from '../app.ts';
import { TextField } from '../parts/controls.tsx';

const NICKNAME_LETTERS = 40;

export interface Fetched<Value> {
  value?: Value;
  fault?: string;
  again(): void;
}

export function useOnline(): Online {
  return onlineOf(useApp());
}

/** It is fetched anew whenever one of `keys` changes. What was there stays until then. */
export function useFetched<Value>(load: () => Promise<Value> | undefined, keys: unknown[]): Fetched<Value> {
  const [state, setState] = useState<Omit<Fetched<Value>, 'again'>>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    Promise.resolve(load()).then(
      (value) => isCurrent && setState({ value }),
      (error) => isCurrent && setState({ fault: messageOf(error) }),
    );
    return () => {
      isCurrent = false;
    };
  }, [...keys, round]);
  return { ...state, again: () => setRound((count) => count + 1) };
}

export function Fault({ of: { fault } }: { of: { fault?: string } }): JSX.Element | null {
  return fault ? <p class="note">{fault}</p> : null;
}

/** Unless told, only for a player who has no account yet. */
export function NicknameField({ isAlways = false }: { isAlways?: boolean }): JSX.Element | null {
  const { saves } = useApp();
  const [player, account] = [useSaved('player'), useSaved('account')];
  if (account && !isAlways) return null;
  return (
    <TextField
      label="A nickname, which others see"
      maxLength={NICKNAME_LETTERS}
      value={player.name}
      onChange={(name) => saves.change({ player: { ...player, name } })}
    />
  );
}
