import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path in the folder of reference material that sits beside the checkout. */
export const shared = (path = '') => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

/** The headless shell is the same engine without a window's own pages, and takes half the time. */
const BROWSERS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const onPath = (name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));

export const chromiumPath = [process.env.CHROMIUM, ...BROWSERS.flatMap(onPath)].find(
  (path) => path && existsSync(path),
);

function lacks(what, present) {
  if (present) return false;
  if (process.env.CI === 'true') throw new Error(`${what} is required under CI=true`);
  console.warn(`Skipping tests that need ${what}`);
  return true;
}

/** For `describe.skipIf(...)`. Under CI=true they throw instead. */
export const lacksShared = () => lacks('../shared', existsSync(shared('data')));
export const lacksChromium = () => lacks('Chromium (on PATH, or named by CHROMIUM)', chromiumPath);
