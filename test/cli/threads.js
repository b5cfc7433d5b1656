// For the tests that read a file on several threads.

/** Loaded into each thread. A helper leaves a mark for each piece that it hands in, and runs $ON_START first. */
export const SPY = `const { isMainThread, workerData } = require('worker_threads'), { appendFileSync } = require('fs');
  if (!isMainThread) {
    if (process.env.ON_START) require('child_process').execSync(process.env.ON_START);
    const { port } = workerData, post = port.postMessage;
    port.postMessage = (...args) => { appendFileSync('pieces', '.'); post.apply(port, args); };
  } else {
    // So that the main thread cannot finish before a helper has started.
    const notify = Atomics.notify;
    Atomics.notify = (...args) => {
      notify(...args);
      for (let tries = 0; tries < 400 && !require('fs').existsSync('pieces'); tries++) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    };
  }`;

/** On the command line, a parameter's name takes the rest of the list of keys. */
export const fitsFlags = ({ by }) => !by.slice(0, -1).some((key) => key.includes('param:'));

/** The flags for the options of `queryLog`. */
export function flagsOf({ by, measures, top, where = [], since, until, timeZone, format, logFormat }) {
  const flags = { by: by?.join(), measure: measures, top, since, until, tz: timeZone, format, 'log-format': logFormat };
  return [...Object.entries(flags), ...where.map((each) => ['where', each])].flatMap(([flag, value]) =>
    value ? [`--${flag}=${value}`] : [],
  );
}
