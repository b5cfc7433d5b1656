import fc from 'fast-check';
import { limitShrinking } from './shrinking.js';

// SEED and RUNS in the environment make a longer search, or another one.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 3986), numRuns: Number(process.env.RUNS ?? 1500) });
fc.installGlobalPlugin(limitShrinking(10_000));
