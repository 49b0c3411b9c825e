/** Runs once before all tests, and says when the real test data is absent. */
import { hasData, NO_DATA_NOTICE } from '../../scripts/test-data.ts';

export default function setup() {
  if (!hasData) console.warn(`\n${NO_DATA_NOTICE}\n`);
}
