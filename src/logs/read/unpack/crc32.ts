// The checksum of RFC 1952 §8, eight bytes a step. pako does not export its own.
const POLYNOMIAL = 0xedb88320;
const STEP_BYTES = 8;

/** At `256 * zeros + byte`, the remainder of that byte with so many zero bytes after it. */
let remainders: Int32Array | undefined;

function makeRemainders(): Int32Array {
  const table = new Int32Array(256 * STEP_BYTES);
  for (let index = 0; index < table.length; index++) {
    let remainder = index < 256 ? index : table[index - 256];
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
    table[index] = remainder;
  }
  return table;
}

export function crc32(bytes: Uint8Array, before: number): number {
  remainders ??= makeRemainders();
  const table = remainders;
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  let crc = ~before;
  let index = 0;
  for (; index + STEP_BYTES <= length; index += STEP_BYTES) {
    const low = view.getInt32(index, true) ^ crc;
    const high = view.getInt32(index + 4, true);
    crc =
      table[0x700 + (low & 255)] ^
      table[0x600 + ((low >>> 8) & 255)] ^
      table[0x500 + ((low >>> 16) & 255)] ^
      table[0x400 + (low >>> 24)] ^
      table[0x300 + (high & 255)] ^
      table[0x200 + ((high >>> 8) & 255)] ^
      table[0x100 + ((high >>> 16) & 255)] ^
      table[high >>> 24];
  }
  for (; index < length; index++) crc = table[(crc ^ bytes[index]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
