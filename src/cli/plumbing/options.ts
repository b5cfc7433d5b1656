import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

export interface PlumbingOptions {
  config?: string;
  check?: boolean;
  srv: boolean;
  dnsServer?: string;
  services: string;
  history: boolean;
}

export interface OpenOptions extends PlumbingOptions {
  all?: boolean;
  choose?: boolean;
  comment?: string;
}

export interface PickOptions extends PlumbingOptions {
  bookmarks?: string;
  action?: string;
}

/** The XDG Base Directory Specification has a relative path ignored. */
function xdgFolder(variable: string, fallback: string): string {
  const folder = process.env[variable];
  return folder && isAbsolute(folder) ? folder : join(homedir(), fallback);
}

export function configPath({ config }: PlumbingOptions): string {
  return config ?? (process.env.URISCAN_CONFIG || join(xdgFolder('XDG_CONFIG_HOME', '.config'), 'uristart.conf'));
}

export function bookmarksPath({ bookmarks }: PickOptions): string {
  return bookmarks ?? join(xdgFolder('XDG_CONFIG_HOME', '.config'), 'uriscan', 'bookmarks');
}

export function historyPath(): string {
  return join(xdgFolder('XDG_STATE_HOME', '.local/state'), 'uriscan', 'history');
}
