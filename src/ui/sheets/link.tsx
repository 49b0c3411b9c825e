/** Takes a link to a course or a result from the clipboard, the keyboard or the camera. */
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { scanQrCode } from '../../play/sensors/qr-scanner.ts';
import { useApp } from '../app.ts';
import { Button, TextField } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { openLinkIn } from '../readers.ts';

function Viewfinder({ onEnd }: { onEnd(): void }): JSX.Element {
  const app = useApp();
  const video = useRef<HTMLVideoElement>(null);
  useEffect(() => {
    const closed = new AbortController();
    const scan = async (): Promise<void> =>
      openLinkIn(app, await scanQrCode(video.current as HTMLVideoElement, closed.signal));
    void app.notices.attempt(scan).then(onEnd);
    return () => closed.abort();
  }, []);
  return <video ref={video} class="viewfinder" aria-label="Point the camera at the QR code" muted playsInline />;
}

export function LinkSheet(): JSX.Element {
  const app = useApp();
  const [typed, setTyped] = useState('');
  const [isScanning, setScanning] = useState(false);
  const paste = async (): Promise<void> => {
    const text = await navigator.clipboard?.readText().catch(() => undefined);
    if (text === undefined) throw new Error('The clipboard cannot be read. Paste the link into the field instead.');
    await openLinkIn(app, text);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    void app.notices.attempt(() => openLinkIn(app, typed));
  };
  const actions = (
    <>
      {navigator.mediaDevices && (
        <Button icon="photo" onPress={() => setScanning(!isScanning)}>
          {isScanning ? 'Stop the camera' : 'Scan a QR code'}
        </Button>
      )}
      <Button look="primary" onPress={paste}>
        Paste
      </Button>
    </>
  );
  return (
    <Sheet title="Open a link" actions={actions}>
      {isScanning && <Viewfinder onEnd={() => setScanning(false)} />}
      <form class="pair" onSubmit={submit}>
        <TextField label="A link to a course or a result" inputMode="url" value={typed} onChange={setTyped} />
        <button type="submit" class="button plain">
          Open
        </button>
      </form>
    </Sheet>
  );
}
