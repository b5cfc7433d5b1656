import fc from 'fast-check';
import { expect, test, vi } from 'vitest';

/** Each case takes a second by a clock of the test's own. */
function slowly(holds) {
  const counted = { runs: 0 };
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => 1000 * counted.runs);
  const predicate = (numbers) => {
    counted.runs++;
    return holds(numbers);
  };
  const details = fc.check(fc.property(fc.array(fc.nat(), { minLength: 100 }), predicate), { numRuns: 50 });
  clock.mockRestore();
  return [details.failed, counted.runs];
}

test('a failure is shrunk for ten seconds, and then reported', () => {
  expect(slowly((numbers) => new Set(numbers).size < 20)).toEqual([true, 12]);
});

test('a property that holds gets all its runs', () => {
  expect(slowly(() => true)).toEqual([false, 50]);
});
