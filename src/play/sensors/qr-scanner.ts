/** Reads a QR code through the camera: by the browser's own detector where it has one, else by a library. */
import { pause } from '../../map/net/pause.ts';

interface BarcodeDetectorClass {
  getSupportedFormats(): Promise<string[]>;
  new (options: { formats: string[] }): { detect(image: HTMLVideoElement): Promise<{ rawValue: string }[]> };
}

type Reader = (video: HTMLVideoElement) => Promise<string | undefined>;

/** A course's code has up to 177 squares a side, and each needs a few pixels. */
const CAMERA = { facingMode: 'environment', width: { ideal: 1920 }, height: { ideal: 1080 } };
const LOOK_EVERY_MS = 150;

async function createReader(): Promise<Reader> {
  const Detector = (globalThis as { BarcodeDetector?: BarcodeDetectorClass }).BarcodeDetector;
  if (Detector && (await Detector.getSupportedFormats()).includes('qr_code')) {
    const detector = new Detector({ formats: ['qr_code'] });
    return async (video) => (await detector.detect(video))[0]?.rawValue;
  }
  const { default: decode } = await import('qr/decode.js');
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  return async (video) => {
    Object.assign(canvas, { width: video.videoWidth, height: video.videoHeight });
    context.drawImage(video, 0, 0);
    return decode(context.getImageData(0, 0, canvas.width, canvas.height));
  };
}

/** Shows the camera's picture until it holds a code, and gives its text. The camera is off again after that. */
export async function scanQrCode(video: HTMLVideoElement, stopped: AbortSignal): Promise<string> {
  const read = await createReader();
  const stream = await navigator.mediaDevices.getUserMedia({ video: CAMERA }).catch((cause) => {
    const fault = cause.name === 'NotAllowedError' ? 'Wildwalk may not use the camera' : 'No camera can be used';
    throw new Error(`${fault}. Paste the link instead.`, { cause });
  });
  try {
    stopped.throwIfAborted();
    video.srcObject = stream;
    await video.play();
    for (;;) {
      // Most pictures hold no code that can be read.
      const text = await read(video).catch(() => undefined);
      stopped.throwIfAborted();
      if (text) return text;
      await pause(LOOK_EVERY_MS);
    }
  } finally {
    for (const track of stream.getTracks()) track.stop();
  }
}
