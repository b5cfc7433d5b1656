import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

export const ENGINE = process.env.URISCAN_TEST_ENGINE;
export const BUNDLE = resolve('build', ENGINE === 'js' ? 'js' : 'default');

/** Real data, which is no part of the project. Tests that need it are skipped without it. */
export const DATA = resolve(process.env.URISCAN_DATA ?? '../shared/data');
export const HAS_DATA = existsSync(DATA);
