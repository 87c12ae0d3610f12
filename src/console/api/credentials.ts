import { Cell } from "./cell.js";

const STORED = "foresolve-token";

/** Kept for this tab only. */
export const token = new Cell(sessionStorage.getItem(STORED));
/** Why the server last turned the token, or the lack of one, away. */
export const refusal = new Cell<string | null>(null);

export function setToken(text: string | null): void {
  if (text === null) sessionStorage.removeItem(STORED);
  else sessionStorage.setItem(STORED, text);
  refusal.set(null);
  token.set(text);
}

export function authorization(): { authorization?: string } {
  return token.get() === null ? {} : { authorization: `Bearer ${token.get()}` };
}
