/** How many rows were read; and of those, how many were records, had the reference, passed the filters, and failed. */
export interface RowCounts {
  read: number;
  records: number;
  references: number;
  matched: number;
  failed: number;
  /** How many each filter removed. */
  removed: number[];
}

export const emptyCounts = (): RowCounts => ({
  read: 0,
  records: 0,
  references: 0,
  matched: 0,
  failed: 0,
  removed: [],
});

export function addCounts(total: RowCounts, { removed, ...counts }: RowCounts): void {
  for (const kind of Object.keys(counts) as (keyof typeof counts)[]) total[kind] += counts[kind];
  removed.forEach((count, filter) => {
    total.removed[filter] = (total.removed[filter] ?? 0) + count;
  });
}
