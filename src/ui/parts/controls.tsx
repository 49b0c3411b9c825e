/** Buttons and fields. All are at least 44 pixels each way. */
import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { inUnits } from '../../play/units.ts';
import { useApp } from '../app.ts';
import { Icon, type IconName } from './icon.tsx';

interface ButtonProps {
  children: ComponentChildren;
  /** If it throws or rejects, the player is told why. */
  onPress(): unknown;
  icon?: IconName;
  look?: 'primary' | 'plain' | 'row' | 'danger' | 'tab';
  disabled?: boolean;
  /** It takes no second press until the first is done, for what must not happen twice on a slow network. */
  waits?: boolean;
}

export function Button({ children, onPress, icon, look = 'plain', disabled, waits = false }: ButtonProps): JSX.Element {
  const { notices } = useApp();
  const [isWaiting, setWaiting] = useState(false);
  const press = async (): Promise<void> => {
    setWaiting(waits);
    await notices.attempt(onPress);
    setWaiting(false);
  };
  return (
    <button type="button" class={`button ${look}`} disabled={disabled || isWaiting} onClick={press}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

/** For what cannot be undone: the first press asks, and the second acts. */
export function TwiceButton({
  label,
  question,
  onPress,
}: {
  label: string;
  question: string;
  onPress(): void;
}): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  return (
    <Button look="danger" onPress={isAsking ? onPress : () => setAsking(true)}>
      {isAsking ? question : label}
    </Button>
  );
}

export function IconButton({
  label,
  icon,
  onPress,
  isPressed,
}: {
  label: string;
  icon: IconName;
  onPress(): void;
  isPressed?: boolean;
}): JSX.Element {
  return (
    <button type="button" class="round" aria-label={label} title={label} aria-pressed={isPressed} onClick={onPress}>
      <Icon name={icon} />
    </button>
  );
}

interface FileButtonProps extends Omit<ButtonProps, 'onPress' | 'children'> {
  label: string;
  multiple?: boolean;
  onPick(files: File[]): unknown;
}

/** It names no file types: asked for images, Android opens its photo picker, which strips a photo's position. */
export function FileButton({ label, multiple, onPick, ...button }: FileButtonProps): JSX.Element {
  const { notices } = useApp();
  const input = useRef<HTMLInputElement>(null);
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    // Or picking the same file again would go unnoticed.
    currentTarget.value = '';
    if (files.length > 0) void notices.attempt(() => onPick(files));
  };
  return (
    <>
      <Button {...button} onPress={() => input.current?.click()}>
        {label}
      </Button>
      <input ref={input} type="file" hidden aria-label={label} multiple={multiple} onChange={onChange} />
    </>
  );
}

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

export function TextField({
  label,
  value,
  onChange,
  ...rest
}: FieldProps<string> & {
  placeholder?: string;
  maxLength?: number;
  inputMode?: 'decimal' | 'numeric' | 'url';
  onBlur?(): void;
}): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="text"
        autocomplete="off"
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
        {...rest}
      />
    </label>
  );
}

/** As `2026-06-01T12:00`, in the device's own zone. */
export function TimeField({ label, value, onChange }: FieldProps<string>): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <input type="datetime-local" value={value} onInput={(event) => onChange(event.currentTarget.value)} />
    </label>
  );
}

/** It passes on only whole numbers within its range, and shows the last of them again when it is left. */
export function NumberField({
  label,
  value,
  onChange,
  least,
  most,
}: FieldProps<number> & { least: number; most: number }): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const take = (text: string): void => {
    setTyped(text);
    if (/^\d+$/.test(text.trim()) && Number(text) >= least && Number(text) <= most) onChange(Number(text));
  };
  return (
    <TextField
      label={label}
      inputMode="numeric"
      value={typed ?? String(value)}
      onChange={take}
      onBlur={() => setTyped(undefined)}
    />
  );
}

export function Switch({ label, value, onChange }: FieldProps<boolean>): JSX.Element {
  return (
    <label class="field inline">
      <span>{label}</span>
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
    </label>
  );
}

export function Slider({
  label,
  value,
  onChange,
  ...range
}: FieldProps<number> & { min: number; max: number; step: number }): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <input type="range" {...range} value={value} onInput={(event) => onChange(event.currentTarget.valueAsNumber)} />
    </label>
  );
}

export function Choice<Value extends string>({
  label,
  value,
  onChange,
  options,
}: FieldProps<Value> & { options: Record<Value, string> }): JSX.Element {
  return (
    <label class="field inline">
      <span>{label}</span>
      <select value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {Object.entries<string>(options).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Notes({ notes }: { notes: string[] }): JSX.Element {
  return (
    <>
      {notes.map((note) => (
        <p key={note} class="note">
          {inUnits(note)}
        </p>
      ))}
    </>
  );
}
