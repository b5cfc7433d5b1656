// Closing a source that will not be read to its end.

/** An error that the source still has to give, as for a missing file, would otherwise end the process. */
export function closeSource(source: unknown): void {
  const { on, destroy, cancel, return: end } = Object(source);
  const ignore = (): void => {};
  if (typeof destroy === 'function' && typeof on === 'function') on.call(source, 'error', ignore);
  const close = [destroy, cancel, end].find((method) => typeof method === 'function');
  // The error that stopped the reading is the one to report.
  new Promise((resolve) => resolve(close?.call(source))).catch(ignore);
}

/** For a source that nothing has read. With `autoClose: false`, a Node stream's descriptor is its caller's to close. */
export function closeUnread(source: unknown): void {
  if (Object(source).autoClose !== false) closeSource(source);
}

/** Runs `prepare`, which checks a call's arguments. If that throws, nothing will read the source, so it is closed. */
export function closingOnError<Result>(source: unknown, prepare: () => Result): Result {
  try {
    return prepare();
  } catch (error) {
    closeUnread(source);
    throw error;
  }
}

/** The same, where `prepare` makes a generator. One that is ended before its first step never runs its `finally`. */
export function closingGenerator<Item>(
  source: unknown,
  prepare: () => AsyncGenerator<Item, void, undefined>,
): AsyncGenerator<Item, void, undefined> {
  const generator = closingOnError(source, prepare);
  let isStarted = false;
  for (const name of ['next', 'return', 'throw'] as const) {
    const method = generator[name] as (value: unknown) => Promise<IteratorResult<Item, void>>;
    const value = (given: unknown): ReturnType<typeof method> => {
      if (!isStarted && name !== 'next') closeUnread(source);
      isStarted = true;
      return method.call(generator, given);
    };
    Object.defineProperty(generator, name, { value, configurable: true, writable: true });
  }
  return generator;
}
