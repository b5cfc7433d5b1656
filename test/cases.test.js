import * as uriscan from 'uriscan';
import { expect, test } from 'vitest';
import { outcomeOf } from './cases/check.js';
import iriCases from './cases/iri.json';
import uriCases from './cases/uri.json';
import { ENGINE } from './support/engine.js';

test('the engine under test is the one that runs', () => {
  expect(uriscan.engine()).toBe(ENGINE);
});

test.each([...uriCases, ...iriCases])('$kind: $call $args', (testCase) => {
  expect(outcomeOf(uriscan, testCase)).toEqual(testCase.throws ?? testCase.expect);
});
