const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Calls `ring` once `Date.now()` has reached `time`, however far off that is. Gives a function that cancels it. */
export function setAlarm(time: number, ring: () => void): () => void {
  let timer: NodeJS.Timeout;
  const wait = (): void => {
    const left = Math.max(0, Math.min(time - Date.now(), LONGEST_TIMEOUT));
    timer = setTimeout(() => (Date.now() < time ? wait() : ring()), left).unref();
  };
  wait();
  return () => clearTimeout(timer);
}
