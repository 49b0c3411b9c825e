/** The notices and remarks that are up. */
import type { JSX } from 'preact';
import { useApp } from '../app.ts';
import { Button, IconButton } from './controls.tsx';

export function NoticeList(): JSX.Element {
  const { notices } = useApp();
  return (
    <div class="notices" role="status">
      {notices.shown.value.map(({ key, text, action }) => (
        <div key={key} class={`notice notice-${key}`}>
          <div>
            <p>{text}</p>
            {action && <Button onPress={action.run}>{action.label}</Button>}
          </div>
          {key !== 'remark' && <IconButton label="Dismiss" icon="close" onPress={() => notices.close(key)} />}
        </div>
      ))}
    </div>
  );
}
