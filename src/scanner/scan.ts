import {
  BAD_AUTHORITY,
  FLAGS,
  GUARDED_PATH,
  HOST_END,
  HOST_START,
  PATH_END,
  PATH_START,
  QUERY_END,
  SCHEME_END,
} from '../../assembly/shared/layout.js';
import type { Findings } from './flags.js';

/** A reference's text with its offsets and flags, which assembly/shared/layout.ts draws. Parts are sliced when read. */
export class Scan {
  declare readonly text: string;
  declare readonly schemeEnd: number;
  declare readonly hostStart: number;
  declare readonly hostEnd: number;
  declare readonly pathStart: number;
  declare readonly pathEnd: number;
  declare readonly queryEnd: number;
  declare flags: Findings;

  constructor(text: string, row: Int32Array) {
    // All the reads come first: after each new field, V8 would check the array again.
    const schemeEnd = row[SCHEME_END];
    const hostStart = row[HOST_START];
    const hostEnd = row[HOST_END];
    const pathStart = row[PATH_START];
    const pathEnd = row[PATH_END];
    const queryEnd = row[QUERY_END];
    const flags = row[FLAGS];
    this.text = text;
    this.schemeEnd = schemeEnd;
    this.hostStart = hostStart;
    this.hostEnd = hostEnd;
    this.pathStart = pathStart;
    this.pathEnd = pathEnd;
    this.queryEnd = queryEnd;
    this.flags = flags;
  }

  get hasAuthority(): boolean {
    return this.pathStart > this.schemeEnd;
  }

  get scheme(): string | null {
    return this.schemeEnd ? this.text.slice(0, this.schemeEnd - 1) : null;
  }

  get authority(): string | null {
    return this.hasAuthority ? this.text.slice(this.schemeEnd + 2, this.pathStart) : null;
  }

  get userinfo(): string | null {
    return authorityPart(this, this.schemeEnd + 2, this.hostStart - 1);
  }

  /** Not by `authorityPart`, which V8 leaves as a call. The host is the part that is read most. */
  get host(): string | null {
    return this.hostStart > this.schemeEnd && !(this.flags & BAD_AUTHORITY)
      ? this.text.slice(this.hostStart, this.hostEnd)
      : null;
  }

  get port(): string | null {
    return authorityPart(this, this.hostEnd + 1, this.pathStart);
  }

  get path(): string {
    return this.text.slice(this.flags & GUARDED_PATH ? 2 : this.pathStart, this.pathEnd);
  }

  get query(): string | null {
    return this.queryEnd > this.pathEnd ? this.text.slice(this.pathEnd + 1, this.queryEnd) : null;
  }

  get fragment(): string | null {
    return this.text.length > this.queryEnd ? this.text.slice(this.queryEnd + 1) : null;
  }
}

/** Not a private method: a class that has one pays to brand each instance. */
function authorityPart(scan: Scan, start: number, end: number): string | null {
  return start <= end && scan.hasAuthority && !(scan.flags & BAD_AUTHORITY) ? scan.text.slice(start, end) : null;
}
