import type { Place } from '../access/place';
import { appHref, withBase } from '../routing/app-routes';

export type Query = Record<string, string | undefined>;

function search(query: Query): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
}

export function adminHref(section = '', query: Query = {}): string {
  return appHref('admin', section + search(query));
}

export function placeHref(place: Place, query: Query = {}): string {
  return adminHref('/place', { p: place, ...query });
}

export function personHref(id: string): string {
  return adminHref(`/people/${id}`);
}

export function roleHref(name: string): string {
  return adminHref('/role', { name });
}

export function apiHref(name: string, query: Query = {}): string {
  return withBase(`/api/admin/${name}${search(query)}`);
}
