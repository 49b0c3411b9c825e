/** Makes a goal's picture of a photo, and finds where it was taken. */
import { gps } from 'exifr/dist/lite.esm.mjs';
import { type LatLon, MAX_LATITUDE } from '../geo/position.ts';

/** About 40 kB as a JPEG. */
const LONGEST_SIDE = 640;

/** The picture is drawn anew, which also leaves the photo's other metadata behind. */
export async function readPhoto(file: File): Promise<{ photo: string; position?: LatLon }> {
  const image = await createImageBitmap(file).catch(() => {
    throw new Error(`${file.name}: this is not a picture that the browser can read`);
  });
  const scale = Math.min(1, LONGEST_SIDE / Math.max(image.width, image.height));
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.ceil(image.width * scale),
    height: Math.ceil(image.height * scale),
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  image.close();
  const { latitude: lat, longitude: lon } = (await gps(await file.arrayBuffer()).catch(() => undefined)) ?? {
    latitude: NaN,
    longitude: NaN,
  };
  // Phones that withhold the position write zeros in its place.
  const isKnown = Math.abs(lat) <= MAX_LATITUDE && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
  return { photo: canvas.toDataURL('image/jpeg', 0.75), position: isKnown ? { lat, lon } : undefined };
}
