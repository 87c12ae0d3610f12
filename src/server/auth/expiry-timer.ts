const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Calls `expire` once `Date.now()` has reached `expiresAt`, however far off that is. Gives a function that cancels it. */
export function setExpiryTimer(expiresAt: number, expire: () => void): () => void {
  let timer: NodeJS.Timeout;
  const wait = (): void => {
    const left = Math.max(0, Math.min(expiresAt - Date.now(), LONGEST_TIMEOUT));
    timer = setTimeout(() => (Date.now() < expiresAt ? wait() : expire()), left).unref();
  };
  wait();
  return () => clearTimeout(timer);
}
