import type { FunctionComponent } from "preact";
import { useAnswer } from "./useAnswer";

/** A component whose code is fetched when it is first shown, which keeps it out of the first load. */
export function late<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
  Meanwhile?: FunctionComponent<Props>,
): FunctionComponent<Props> {
  let loaded: FunctionComponent<Props> | undefined;
  const fetchOnce = async () => {
    loaded ??= await load();
  };
  return function Late(props: Props) {
    const { error } = useAnswer(fetchOnce, []);
    const Loaded = loaded;
    if (Loaded) return <Loaded {...props} />;
    if (error) return <p class="callout bad">This part could not be loaded. Check the connection, and reload.</p>;
    return Meanwhile ? <Meanwhile {...props} /> : null;
  };
}
