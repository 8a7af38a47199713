import { ServiceRequest } from './request';

/** The value of one preference in the `Prefer` header, in lower case: '' if it has none. */
export function preferenceOf({ headers }: ServiceRequest, name: string): string | undefined {
  for (const each of headers['prefer']?.toLowerCase().split(',') ?? []) {
    const [key, value = ''] = each.split(';')[0].split('=');
    if (key.trim().replace(/^odata\./, '') === name) return value.trim().replaceAll('"', '');
  }
  return undefined;
}
