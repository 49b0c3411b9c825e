/** Runs once before all tests: makes sure of a browser, and says when the real test data is absent. */
import { findBrowser } from '../../scripts/browser.ts';
import { DATA, hasData } from './data.ts';

export default async function setup() {
  process.env.WILDWALK_BROWSER = await findBrowser();
  if (!hasData) {
    console.warn(`\nNOTICE: no test data in ${DATA}, so the tests on real maps are skipped. Set WILDWALK_TEST_DATA.\n`);
  }
}
