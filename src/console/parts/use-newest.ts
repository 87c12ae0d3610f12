import { useEffect, useRef, useState } from "react";
import type { Awaiting } from "./use-async.js";

type Work<Value> = () => Promise<Value> | null;

/**
 * Like `useAsync`, for work that changes faster than it is done: one piece runs at a time, then only the newest.
 * The last outcome stays until the next arrives.
 */
export function useNewest<Value>(work: Work<Value>): Awaiting<Value> & { readonly isCurrent: boolean } {
  const [outcome, setOutcome] = useState<Awaiting<Value> & { work?: Work<Value> }>({});
  const queue = useRef<{ next: Work<Value> | null; isRunning: boolean }>({ next: null, isRunning: false }).current;
  useEffect(() => {
    async function drain(): Promise<void> {
      queue.isRunning = true;
      while (queue.next) {
        const piece = queue.next;
        queue.next = null;
        try {
          setOutcome({ value: (await piece()) ?? undefined, work: piece });
        } catch (error) {
          setOutcome({ error: error as Error, work: piece });
        }
      }
      queue.isRunning = false;
    }
    queue.next = work;
    if (!queue.isRunning) void drain();
  }, [work, queue]);
  return { ...outcome, isCurrent: outcome.work === work };
}
