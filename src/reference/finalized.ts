/** A builder has no parts until it is finalized. It is known by its method, so that a bundle needs no builder for this. */
export function finalized<Parts extends object>(given: Parts): Parts {
  const { finalize } = given as { finalize?: unknown };
  return typeof finalize === 'function' && 'href' in given ? finalize.call(given) : given;
}
