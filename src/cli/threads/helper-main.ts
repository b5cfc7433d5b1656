// The entry of a helper thread. Compiling its code is a third of its start, so from Node 22 that is kept for the next.
import module from 'node:module';

const cache = module as { enableCompileCache?(): void; flushCompileCache?(): void };
cache.enableCompileCache?.();
module.createRequire(__filename)('./helper.cjs');
// The cache is otherwise written as a thread ends by itself, which a helper never does.
cache.flushCompileCache?.();
