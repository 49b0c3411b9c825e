/** A sheet over the world. It closes on a tap outside it, on Escape and on Back. */
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useApp } from '../app.ts';
import { IconButton } from './controls.tsx';
import { NoticeList } from './notices.tsx';

interface SheetProps {
  title: string;
  children: ComponentChildren;
  /** Stays in reach below whatever scrolls. */
  actions?: ComponentChildren;
  /** Takes the whole screen, with this beside or above the rest. */
  maps?: ComponentChildren;
}

export function Sheet({ title, children, actions, maps }: SheetProps): JSX.Element {
  const { screens } = useApp();
  const dialog = useRef<HTMLDialogElement>(null);
  const isNested = screens.stack.value.length > 1;
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.focus();
    // The backdrop counts as the dialog itself. A drag that only ends on it is no tap.
    let isPressed = false;
    element?.addEventListener('pointerdown', ({ target }) => {
      isPressed = target === element;
    });
    element?.addEventListener('click', ({ target }) => isPressed && target === element && screens.show());
    return () => element?.close();
  }, [screens]);
  const onCancel = (event: Event): void => {
    // A file picker that is dismissed sends the same event.
    if (event.target !== dialog.current) return;
    event.preventDefault();
    screens.back();
  };
  return (
    <dialog ref={dialog} class={maps ? 'sheet full' : 'sheet'} aria-label={title} tabIndex={-1} onCancel={onCancel}>
      <div class="sheet-frame">
        <header>
          {isNested && <IconButton label="Back" icon="back" onPress={() => screens.back()} />}
          <h2>{title}</h2>
          <IconButton label="Close" icon="close" onPress={() => screens.show()} />
        </header>
        {maps && <div class="sheet-maps">{maps}</div>}
        <div class="sheet-body">{children}</div>
        <NoticeList isInSheet />
        {actions && <footer>{actions}</footer>}
      </div>
    </dialog>
  );
}
