/** A whole save as one JSON file, for keeping or for another device. */

import { messageOf, type NamedBytes, naming, textOf, type Warn } from '../../map/files/bytes.ts';
import { parseJson } from '../../map/files/checked.ts';
import { fromRecords, type Records, type Save } from './format.ts';

const KIND = 'wildwalk-save';

/** Without the account's token, since a file gets passed on. */
export function toSaveFile({ account: _, ...records }: Records): string {
  return JSON.stringify({ kind: KIND, ...records });
}

/** All or nothing: a file with a damaged part is refused. */
export function fromSaveFile(file: NamedBytes, warn?: Warn): Promise<Save> {
  return naming(file.name, () => {
    const records = parseJson(textOf(file, warn)) as Records | null;
    if (records?.kind !== KIND || typeof records.format !== 'number') throw new Error('this is no Wildwalk save');
    const { save, damaged } = fromRecords(records);
    if (damaged.length > 0) throw new Error(`its part "${damaged[0].key}" is damaged: ${messageOf(damaged[0].fault)}`);
    return save;
  });
}
