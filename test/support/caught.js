/** What `action` throws. */
export function caught(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

export function pick(source, keys) {
  return Object.fromEntries(keys.map((key) => [key, source[key]]));
}
