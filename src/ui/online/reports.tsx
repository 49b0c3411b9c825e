/** Reporting a course or a name, and the moderator's list of reports. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { List, Report } from '../../api/contract.ts';
import { fetchCourse } from '../../online/courses.ts';
import { useApp } from '../app.ts';
import { Button, TextField } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';
import { Fault, useFetched, useOnline } from './hooks.tsx';

export function ReportSheet({ screen: { kind, id, subject } }: { screen: ScreenOf<'report'> }): JSX.Element {
  const { screens, notices } = useApp();
  const { api } = useOnline();
  const [reason, setReason] = useState('');
  const send = async (): Promise<void> => {
    await api.ask('POST', '/reports', { kind, id, reason });
    screens.back();
    notices.say('The report has gone to the moderators.');
  };
  const action = (
    <Button look="primary" disabled={reason.trim() === ''} waits onPress={send}>
      Send the report
    </Button>
  );
  return (
    <Sheet title={kind === 'course' ? 'Report a course' : 'Report a name'} actions={action}>
      <p class="lead grow">{subject}</p>
      <TextField label="What is wrong with it?" maxLength={500} value={reason} onChange={setReason} />
      <p class="small">The report does not say who sent it.</p>
    </Sheet>
  );
}

export function ReportsSheet(): JSX.Element {
  const { screens } = useApp();
  const online = useOnline();
  const { api } = online;
  const reports = useFetched(() => api.get<List<Report>>('/reports'), []);
  return (
    <Sheet title="Reports">
      <Fault of={reports} />
      {reports.value?.items.length === 0 && <p>There is no open report.</p>}
      <ul class="list">
        {reports.value?.items.map(({ id, kind, subjectId, subject, reason, isHidden }) => (
          <li key={id} class="details">
            <strong class="grow">
              {kind === 'course' ? 'Course' : 'Name'}: {subject}
            </strong>
            <span class="grow">{reason}</span>
            <div class="buttons">
              {kind === 'course' && (
                <Button
                  onPress={async () => screens.open({ name: 'course', id: await fetchCourse(online, subjectId) })}
                >
                  Look
                </Button>
              )}
              <Button
                onPress={() =>
                  api.ask('PUT', `/${kind}s/${subjectId}/hiding`, { isHidden: !isHidden }).then(reports.again)
                }
              >
                {isHidden ? 'Show again' : 'Hide'}
              </Button>
              <Button onPress={() => api.ask('DELETE', `/reports/${id}`).then(reports.again)}>Close the report</Button>
            </div>
          </li>
        ))}
      </ul>
    </Sheet>
  );
}
