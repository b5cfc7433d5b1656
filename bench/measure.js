import { Bench } from 'tinybench';

/** Every task's result is added to this, so that no work can be optimized away. */
const sink = { total: 0 };

/**
 * Times each task, which is one pass over `count` items, and gives a row for each peer of the first.
 * A shared machine's speed drifts, so the tasks take turns, and a ratio is the median of the ratios within each round.
 */
export function compare(work, count, tasks, rounds) {
  const samples = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const bench = new Bench({
      time: 80,
      iterations: 2,
      warmup: round === 0,
      warmupTime: 250,
      warmupIterations: 3,
      throws: true,
    });
    for (const [name, task] of Object.entries(tasks)) {
      const consumed = () => {
        sink.total += task();
      };
      bench.add(name, consumed, { async: false });
    }
    for (const { name, result } of bench.runSync()) samples[name].push((result.latency.p50 * 1e6) / count);
  }
  return rowsOf(work, samples);
}

/** The times in a row are those of the round that has the median ratio. Half the rounds are within `quartiles`. */
export function rowsOf(work, samples) {
  const [[, own], ...peers] = Object.entries(samples);
  return peers.map(([peer, times]) => {
    const rounds = times.map((theirs, round) => ({ work, peer, ours: own[round], theirs, ratio: theirs / own[round] }));
    rounds.sort((a, b) => a.ratio - b.ratio);
    const quarter = rounds.length >> 2;
    return { ...rounds[rounds.length >> 1], quartiles: [rounds[quarter].ratio, rounds.at(-1 - quarter).ratio] };
  });
}
