// From Node 22, strings take another way into the engine.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { accepts } from '../support/abnf-oracle.js';
import { anything } from '../support/arbitraries.js';

test("with Node's Latin-1 writer, no character passes as its low byte", async () => {
  vi.stubGlobal('navigator', { userAgent: 'Node.js/24' });
  const write = vi.spyOn(Buffer.prototype, 'latin1Write');
  const { iriReference, isValidIri, isValidUri } = await import('uriscan');
  expect([isValidUri('a:b'), write.mock.calls.at(-1)]).toEqual([true, ['a:b']]);
  write.mockRestore();

  const passed = [];
  for (let code = 0x80; code <= 0xffff; code++) if (isValidUri(`/${String.fromCharCode(code)}`)) passed.push(code);
  expect(passed).toEqual([]);
  // "Ã©" has the bytes of "é" in UTF-8.
  expect(iriReference('//Ã©/a').path).toBe('/a');

  const character = fc.integer({ min: 0x80, max: 0x1ff }).map((code) => String.fromCharCode(code));
  fc.assert(
    fc.property(anything, character, fc.nat(), (text, wide, at) => {
      const place = at % (text.length + 1);
      const mixed = (text.slice(0, place) + wide + text.slice(place)).toWellFormed();
      expect([isValidUri(mixed), isValidIri(mixed), isValidIri(text)]).toEqual([
        false,
        accepts(mixed, 'iri'),
        accepts(text, 'iri'),
      ]);
      expect(iriReference(mixed).toParts()).toEqual(iriReference(Buffer.from(mixed)).toParts());
    }),
  );
});
