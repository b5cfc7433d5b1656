// The character classes as look-up tables, built from the rules in characters.ts when an instance starts.
import { DOT } from './ascii';
import { allowsAscii, isAlpha, isHexDigit, isSchemeCharacter, isUnreserved, isUpperCase } from './characters';
import { CLASS_TABLE, NIBBLE_TABLES, PATH } from './layout';

/** Lower-case letters, digits and `+-.`: all that most schemes and hosts hold. */
export const NAME_CLASS = 1;
/** What a path, a query and a fragment all take as it is, less the dot, which may start a dot segment. */
export const PATH_CLASS = 2;
export const HEX_CLASS = 4;
export const LOWER_CASE_CLASS = 8;
export const UNRESERVED_CLASS = 16;

// For each low nibble, a bit for each high nibble with which it is in the class; and each high nibble's bit.
export const NAME_COLUMNS = NIBBLE_TABLES;
export const PATH_COLUMNS = NIBBLE_TABLES + 16;
export const ROW_BITS = NIBBLE_TABLES + 32;

export function classesOf(byte: i32): i32 {
  return load<u8>(byte, CLASS_TABLE);
}

export function buildTables(): void {
  for (let code = 0; code < 128; code++) {
    const inName = i32(isSchemeCharacter(code) && !isUpperCase(code));
    const inPath = i32(allowsAscii(PATH, code) && code !== DOT);
    const classes =
      inName * NAME_CLASS +
      inPath * PATH_CLASS +
      i32(isHexDigit(code)) * HEX_CLASS +
      i32(isAlpha(code)) * inName * LOWER_CASE_CLASS +
      i32(isUnreserved(code)) * UNRESERVED_CLASS;
    store<u8>(code, classes, CLASS_TABLE);
    if (ASC_FEATURE_SIMD) {
      const low = code & 15;
      const high = code >> 4;
      store<u8>(low, load<u8>(low, NAME_COLUMNS) | (inName << high), NAME_COLUMNS);
      store<u8>(low, load<u8>(low, PATH_COLUMNS) | (inPath << high), PATH_COLUMNS);
      store<u8>(high, i32(1) << high, ROW_BITS);
    }
  }
}
