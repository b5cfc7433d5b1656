// A browser's strings take another way into the engine.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { accepts } from '../support/abnf-oracle.js';
import { anything } from '../support/arbitraries.js';

test('short ASCII is copied by a loop, and the verdicts are the same', async () => {
  vi.stubGlobal('isSecureContext', true);
  const encodeInto = vi.spyOn(TextEncoder.prototype, 'encodeInto');
  const { isValidIri, isValidUri } = await import('uriscan');
  expect([isValidUri('a:b'), encodeInto.mock.calls.length]).toEqual([true, 0]);
  encodeInto.mockRestore();
  // The low byte of U+0161 is that of "a".
  expect(isValidUri('\u0161')).toBe(false);
  fc.assert(fc.property(anything, (text) => isValidIri(text) === accepts(text, 'iri')));
});
