// The plan that the batch was read by. assembly/shared/plan.ts has its words.
import { INPUT } from '../../shared/layout';

export function planWord(index: i32): i32 {
  return load<i32>(index << 2, INPUT);
}
