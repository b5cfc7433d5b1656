import fc from 'fast-check';
import { isValidIri, isValidUri, parseIri, parseUri, tryParseIri, tryParseUri, UriSyntaxError } from 'uriscan';
import { describe, expect, test } from 'vitest';
import { accepts, partsOf } from '../support/abnf-oracle.js';
import { anything, bracketed, valid } from '../support/arbitraries.js';
import { caught, pick } from '../support/caught.js';

describe.each([
  { kind: 'uri', parse: parseUri, tryParse: tryParseUri, isValid: isValidUri },
  { kind: 'iri', parse: parseIri, tryParse: tryParseIri, isValid: isValidIri },
])('$kind', ({ kind, parse, tryParse, isValid }) => {
  function expectAgreement(text) {
    const accepted = accepts(text, kind);
    expect(isValid(text)).toBe(accepted);
    for (const input of [text, Buffer.from(text)]) {
      if (accepted) {
        const parts = partsOf(text);
        expect(pick(parse(input), Object.keys(parts))).toEqual(parts);
        expect(`${parse(input)}`).toBe(text);
      } else {
        expect(tryParse(input)).toBeNull();
        const error = caught(() => parse(input));
        expect(error).toBeInstanceOf(UriSyntaxError);
        expect(error.index).toBeLessThanOrEqual(input.length);
        expect(error.message).not.toMatch(/[^ -~§]/);
      }
    }
  }

  test('accepts what is generated as valid', () => {
    fc.assert(fc.property(valid(kind), (text) => isValid(text)));
  });

  test('gives the verdict and the parts of the ABNF', () => {
    fc.assert(fc.property(anything, expectAgreement));
  });

  test('agrees on near misses of IP literals', () => {
    fc.assert(fc.property(bracketed, expectAgreement));
  });

  test('agrees on each count of IPv6 groups round a ::', () => {
    const groups = (count) => Array(count).fill('1');
    for (let before = 0; before <= 9; before++) {
      for (const tail of [[], ['1.2.3.4']]) {
        expectAgreement(`//[${[...groups(before), ...tail].join(':')}]`);
        for (let after = 0; after <= 9; after++)
          expectAgreement(`//[${groups(before).join(':')}::${[...groups(after), ...tail].join(':')}]`);
      }
    }
  });

  test('agrees on each ASCII character, and each edge of a Unicode range, in each component', () => {
    const edges = [0xa0, 0x200e, 0x2010, 0x202a, 0x202f, 0xd800, 0xe000, 0xf900, 0xfdd0, 0xfdf0, 0xfff0, 0xe1000];
    for (let plane = 1; plane <= 17; plane++) edges.push(plane * 0x10000 - 2, Math.min(plane * 0x10000, 0x10ffff));
    const codes = [...Array(129).keys(), ...edges.flatMap((edge) => [edge - 1, edge])];
    for (const code of codes) {
      for (const shape of [
        '_:',
        'a_:',
        '//_@h',
        '//_',
        '//h:_',
        '//[v1._]',
        '//[::%25_]',
        '_',
        '/_',
        '?_',
        '#_',
        '%_0',
        '%0_',
      ]) {
        expectAgreement(shape.replace('_', () => String.fromCodePoint(code)));
      }
    }
  });
});

test('bytes are valid only as well-formed UTF-8', () => {
  const byte = fc.constantFrom(
    0x61,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc0,
    0xc2,
    0xdf,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
    0xff,
  );
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 5 }), (tail) => {
      const bytes = Buffer.from([0x3f, ...tail]);
      expect(isValidIri(bytes)).toBe(accepts(bytes.toString(), 'iri'));
    }),
  );
});
