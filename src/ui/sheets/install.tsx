/** How to take a save from Safari to the app on the Home Screen. */
import type { JSX } from 'preact';
import { Sheet } from '../parts/sheet.tsx';
import { ExportButton } from './menu.tsx';

export function InstallSheet(): JSX.Element {
  return (
    <Sheet title="Add to Home Screen" actions={<ExportButton look="primary" />}>
      <p>The app on your Home Screen works offline, but cannot see what Safari has saved. To take your save along:</p>
      <ol class="steps">
        <li>
          Tap <strong>Export</strong> below, and download the file.
        </li>
        <li>
          In Safari, tap <strong>Share</strong>, then <strong>Add to Home Screen</strong>.
        </li>
        <li>
          Open Wildwalk there, tap <strong>Import my save from Safari</strong>, and choose the file.
        </li>
      </ol>
      <p class="small">
        Links and QR codes still open in Safari. In the app, use Courses, then Open a link, to paste or scan them.
      </p>
    </Sheet>
  );
}
