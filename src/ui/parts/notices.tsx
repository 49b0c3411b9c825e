/** The notices and remarks that are up. */
import type { JSX } from 'preact';
import { useApp } from '../app.ts';
import { Button, IconButton } from './controls.tsx';

/** A sheet has little room, and shows only what answers something done in it. */
const IN_SHEETS = ['failure', 'remark', 'save', 'outbox', 'refused'];

export function NoticeList({ isInSheet }: { isInSheet?: boolean }): JSX.Element {
  const { notices } = useApp();
  const shown = notices.shown.value.filter(({ key }) => !isInSheet || IN_SHEETS.includes(key));
  return (
    <div class="notices" role="status">
      {shown.map(({ key, text, action }) => (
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
