/** Runs once before the tests that need Chromium, so that they do not all unpack it at the same time. */
import { findBrowser } from '../../scripts/browser.ts';

export default async function setup() {
  process.env.WILDWALK_BROWSER = await findBrowser();
}
