/** Runs once before all tests: makes sure of a browser, and says when the real test data is absent. */
import { findBrowser } from '../../scripts/browser.ts';
import { hasData, NO_DATA_NOTICE } from '../../scripts/test-data.ts';

export default async function setup() {
  process.env.WILDWALK_BROWSER = await findBrowser();
  if (!hasData) console.warn(`\n${NO_DATA_NOTICE}\n`);
}
