/**
 * A plugin for fast-check that ends the shrinking so many milliseconds after the first failure. From then on each smaller
 * case passes without being run, so the smallest failure so far is reported. A property that holds is never cut short.
 */
export const limitShrinking = (milliseconds) => () => {
  let deadline = Number.POSITIVE_INFINITY;
  let isAsynchronous = false;
  const noted = (outcome) => {
    if (outcome && 'error' in outcome) deadline = Math.min(deadline, Date.now() + milliseconds);
    return outcome;
  };
  return {
    decorateRun: (run) => (value) => {
      if (Date.now() > deadline) return isAsynchronous ? Promise.resolve(null) : null;
      const outcome = run(value);
      isAsynchronous = outcome instanceof Promise;
      return isAsynchronous ? outcome.then(noted) : noted(outcome);
    },
  };
};
