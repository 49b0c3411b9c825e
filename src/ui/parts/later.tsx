/** A component whose code loads when it is first shown. */
import { signal } from '@preact/signals';
import type { ComponentType, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { useApp } from '../app.ts';

export function later<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => JSX.Element | null {
  const loaded = signal<ComponentType<Props> | undefined>(undefined);
  return (props) => {
    const { notices, screens } = useApp();
    useEffect(() => {
      load().then(
        (component) => {
          loaded.value = component;
        },
        () => {
          // A sheet that never opens would hide this notice, and the others too.
          if (!document.querySelector('dialog')) screens.show();
          notices.pin('failure', 'This part of the app could not be loaded. Check the connection, and reload.');
        },
      );
    }, [notices]);
    const Component = loaded.value;
    return Component ? <Component {...props} /> : null;
  };
}
