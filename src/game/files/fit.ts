/** Reads the track of a FIT file, as sports watches record it. */
import { type FitRawMessage, fitTimestampToUnixMilliseconds, readFitMessages } from 'fit-file-parser/raw';
import type { Bytes } from '../../map/files/bytes.ts';
import type { RecordedPoint } from './gpx.ts';

const RECORD = { message: 20, latitude: 0, longitude: 1 };
const DEGREES_PER_SEMICIRCLE = 180 / 2 ** 31;
const NO_VALUE = 0x7fffffff;

export function isFit(bytes: Bytes): boolean {
  return new TextDecoder().decode(bytes.subarray(8, 12)) === '.FIT';
}

function degreesOf({ fields, littleEndian }: FitRawMessage, number: number): number | undefined {
  const bytes = fields.find(({ fieldNumber, size }) => fieldNumber === number && size === 4)?.bytes;
  const value = bytes ? new DataView(bytes.buffer, bytes.byteOffset).getInt32(0, littleEndian) : NO_VALUE;
  return value === NO_VALUE ? undefined : value * DEGREES_PER_SEMICIRCLE;
}

/** Records without a position, as a watch writes before its first fix, are passed over. Of chained files, the first counts. */
export function fitTrack(bytes: Bytes): RecordedPoint[] {
  const size = bytes[0] + new DataView(bytes.buffer, bytes.byteOffset).getUint32(4, true) + 2;
  let records: FitRawMessage[];
  try {
    records = readFitMessages(bytes.subarray(0, size), { messageNumbers: [RECORD.message] }).messages;
  } catch (cause) {
    throw new Error('the FIT data is damaged or cut short; export it from the watch again', { cause });
  }
  return records.flatMap((record) => {
    const [lat, lon] = [degreesOf(record, RECORD.latitude), degreesOf(record, RECORD.longitude)];
    const time = record.timestamp === undefined ? undefined : fitTimestampToUnixMilliseconds(record.timestamp);
    return lat === undefined || lon === undefined ? [] : { lat, lon, time };
  });
}
