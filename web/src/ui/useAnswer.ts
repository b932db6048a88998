import { useEffect, useMemo, useState } from "preact/hooks";
import { asEngineError } from "../engine/client";
import { pause } from "../session/pause";

export interface Answer<T> {
  value?: T;
  error?: string;
  /** The answer is to an earlier question, or there is none yet. */
  stale: boolean;
}

/** Asks again whenever `inputs` change and then rest for `delay` ms. The old answer stays meanwhile. */
export function useAnswer<T>(
  ask: (signal: AbortSignal) => Promise<T> | undefined,
  inputs: unknown[],
  delay = 0,
): Answer<T> {
  const question = useMemo(() => ({ ask, delay }), inputs);
  const [answer, setAnswer] = useState<{ question?: unknown; value?: T; error?: string }>({});
  useEffect(() => {
    const control = new AbortController();
    const keep = (result: { value?: T; error?: string }) => {
      if (!control.signal.aborted) setAnswer({ question, ...result });
    };
    pause(question.delay, control.signal)
      .then(() => question.ask(control.signal))
      .then(
        (value) => keep({ value }),
        (error: unknown) => keep({ error: asEngineError(error).message }),
      );
    return () => control.abort();
  }, [question]);
  return { value: answer.value, error: answer.error, stale: answer.question !== question };
}
