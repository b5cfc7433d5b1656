// Node reads a file 64 KiB at a time, and each read costs more than scanning it does.

/** The part of Node's `fs.ReadStream` that is needed. */
interface FileStream {
  readableHighWaterMark: number;
  readableLength: number;
  readableEncoding: string | null;
  listenerCount(event: string): number;
  read(size: number): unknown;
  unshift(chunk: unknown, encoding?: string): void;
}

const DEFAULT_READ_BYTES = 1 << 16;
/** Larger reads are no faster, and more of them wait for the garbage collector. */
const READ_BYTES = 1 << 19;

function isFileStream(source: object): source is FileStream {
  return 'fd' in source && 'bytesRead' in source && 'unshift' in source && !('remoteAddress' in source);
}

/**
 * Asking a stream once for more than its high-water mark raises the mark for good, and waits for nothing. Only a stream that
 * has the default mark, and has not begun to fill its buffer, is changed.
 */
export function enlargeReads(source: object): void {
  if (!isFileStream(source) || source.readableHighWaterMark !== DEFAULT_READ_BYTES || source.readableLength > 0) return;
  // A chunk that is put back would go to a `data` listener again, and never reach the reader.
  if (source.listenerCount('data') > 0) return;
  // A file system in memory may answer at once.
  const chunk = source.read(READ_BYTES);
  if (chunk) source.unshift(chunk, source.readableEncoding ?? undefined);
}
