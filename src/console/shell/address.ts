import { navigate, useSearch } from "wouter/use-browser-location";

type Fields = Record<string, string | number | null | undefined>;

/** Keys go in the query string, where even `..` and `a/b` stay what they are. */
export function hrefOf(path: string, fields: Fields): string {
  const given = Object.entries(fields).flatMap(([name, value]) => (value == null ? [] : [[name, String(value)]]));
  return `${path}?${new URLSearchParams(given)}`;
}

/** The query string, and a way to change it in place, where null takes a field out. */
export function useAddress(): [URLSearchParams, (fields: Fields) => void] {
  return [new URLSearchParams(useSearch()), changeAddress];
}

function changeAddress(fields: Fields): void {
  const current = Object.fromEntries(new URLSearchParams(location.search));
  navigate(hrefOf(location.pathname, { ...current, ...fields }), { replace: true });
}
