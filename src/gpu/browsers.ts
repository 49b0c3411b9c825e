/** The oldest browsers that Wildwalk supports. The build's targets, its messages and a test of the docs read this. */

export interface Browser {
  name: string;
  /** As `@mdn/browser-compat-data` calls it, and as the bundler does. */
  id: string;
  target?: string;
  /** The first version that plays on the 2D map, and the first that draws the world. */
  map: string;
  world?: string;
}

export const BROWSERS: Browser[] = [
  { name: 'Chrome or Edge', id: 'chrome_android', target: 'chrome', map: '121', world: '121' },
  { name: 'Safari', id: 'safari_ios', target: 'ios', map: '17.4', world: '26' },
  // It is Chrome 121 within.
  { name: 'Samsung Internet', id: 'samsunginternet_android', map: '25', world: '25' },
  { name: 'Firefox', id: 'firefox_android', target: 'firefox', map: '128' },
];
