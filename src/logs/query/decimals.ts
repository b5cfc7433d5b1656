// Exact numbers as floats and as text. assembly/shared/columns.ts explains a decimal's parts.
import { BILLION } from '../../../assembly/shared/columns.js';
import type { Decimal } from '../read/engine.js';

/** What a measure comes to. */
export type Quantity = Decimal | number;

/** The nearest number. A sum is exact, but few decimal fractions are floats. */
export function numberOf(quantity: Quantity): number {
  if (typeof quantity === 'number') return quantity;
  const { whole, billionths } = quantity;
  const scaled = whole * BILLION + billionths;
  return Number.isSafeInteger(scaled) ? scaled / BILLION : whole + billionths / BILLION;
}

/** A decimal has no exponent, and no zeros at the end of its fraction. */
export function decimalText(quantity: Quantity): string {
  if (typeof quantity === 'number') return `${quantity}`;
  const { whole, billionths } = quantity;
  if (whole < 0 && billionths > 0) return `-${decimalText({ whole: -whole - 1, billionths: BILLION - billionths })}`;
  const digits = Math.abs(whole) > Number.MAX_SAFE_INTEGER ? BigInt(whole) : whole;
  return billionths === 0 ? `${digits}` : `${digits}.${`${billionths}`.padStart(9, '0').replace(/0+$/, '')}`;
}

/** Reads what `decimalText` writes, after any spaces. */
export function decimalOf(text: string): Decimal | undefined {
  const [, sign, digits, fraction] = /^ *(-?)(\d{1,16})(?:\.(\d{1,9}))?$/.exec(text) ?? [];
  const [whole, billionths] = [Number(digits), fraction ? Number(fraction.padEnd(9, '0')) : 0];
  if (!Number.isSafeInteger(whole)) return undefined;
  if (!sign) return { whole, billionths };
  return billionths > 0 ? { whole: -whole - 1, billionths: BILLION - billionths } : { whole: 0 - whole, billionths };
}
