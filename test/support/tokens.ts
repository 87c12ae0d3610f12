import { SignJWT } from "jose";

export const SECRET = "a-secret-that-only-the-tests-sign-with";

/** Ada's token for the workspace "north", with every scope, unless `claims` says otherwise. */
export function tokenFor(claims = {}, key = Buffer.from(SECRET), header = { alg: "HS256" }) {
  const usual = { sub: "ada", workspace: "north", scope: "read reveal admin", exp: Date.now() / 1000 + 3600 };
  return new SignJWT({ ...usual, ...claims }).setProtectedHeader(header).sign(key);
}

export function bearer(token?: string): Record<string, string> {
  return token ? { authorization: `Bearer ${token}` } : {};
}
