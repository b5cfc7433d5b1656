// The keys that are worked out from another value. Each function runs once for each distinct value.

import { UriError } from '../../errors.js';
import { usage } from '../failure.js';

const ID_SEGMENT = /(?<=^|\/)(\d+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{16,})(?=\/|$)/gi;

export async function routeFinder(templates: readonly string[] = []): Promise<(path: string) => string> {
  const parse = templates.length > 0 ? (await import('../../template/index.js')).parseTemplate : undefined;
  const routes = templates.map((text) => usage('--route', () => parse?.(text)));
  return (path) => routes.find((route) => route?.match(path))?.toString() ?? path.replace(ID_SEGMENT, '{id}');
}

export async function siteFinder(): Promise<(host: string) => string> {
  const { registrableDomain } = await import('../../domain/index.js');
  return (host) => {
    try {
      return registrableDomain(host) ?? host.toLowerCase();
    } catch (error) {
      if (error instanceof UriError) return host.toLowerCase();
      throw error;
    }
  };
}
