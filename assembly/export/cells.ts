// Reading a column, as assembly/shared/export.ts describes it.
import { INPUT } from '../shared/layout';

export function numberAt(numbers: i32, row: i32): f64 {
  return load<f64>(numbers + (row << 3), INPUT);
}
