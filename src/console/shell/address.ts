import { useSearchParams } from "wouter";

type Fields = Record<string, string | number | null | undefined>;

/** Keys go in the query string, where even `..` and `a/b` stay what they are. */
export function addressOf(path: string, fields: Fields): string {
  const given = Object.entries(fields).flatMap(([name, value]) => (value == null ? [] : [[name, String(value)]]));
  return `${path}?${new URLSearchParams(given)}`;
}

/** Changes the view's URL in place. Null takes a field out. */
export function useAddress(): [URLSearchParams, (fields: Fields) => void] {
  const [, setParameters] = useSearchParams();
  // The router has decoded its own copy once already, which would turn a key's `%25` into `%`.
  const current = (): URLSearchParams => new URLSearchParams(location.search);
  const change = (fields: Fields): void =>
    setParameters(addressOf("", { ...Object.fromEntries(current()), ...fields }), { replace: true });
  return [current(), change];
}
