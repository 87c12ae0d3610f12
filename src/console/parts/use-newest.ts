import { useCallback, useEffect, useRef, useState } from "react";
import { useRetryWhenBack } from "../api/use-read.js";
import type { Awaiting } from "./use-async.js";

type Work<Value> = () => Promise<Value> | null;

export interface Newest<Value> extends Awaiting<Value> {
  /** False while the outcome is still that of earlier work. */
  readonly isCurrent: boolean;
}

/**
 * Like `useAsync`, for work that changes faster than it is done: one piece runs at a time, then only the newest.
 * The last outcome stays until the next arrives.
 */
export function useNewest<Value>(work: Work<Value>): Newest<Value> {
  const [outcome, setOutcome] = useState<{ value?: Value; error?: Error; work?: Work<Value> }>({});
  const queue = useRef<{ next: Work<Value> | null; isRunning: boolean }>({ next: null, isRunning: false }).current;
  const start = useCallback(() => {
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
  useEffect(start, [start]);
  useRetryWhenBack(outcome.error, start);
  return { value: outcome.value, error: outcome.error, isCurrent: outcome.work === work, retry: start };
}
