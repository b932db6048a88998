import type { Session } from "../session/session";
import type { Presenting } from "../stage/presenting";
import { useAnswer } from "../ui/useAnswer";

export interface MapProps {
  session: Session;
  presenting: Presenting;
}

/** The map's script and its layout library load when the mode is first opened. */
export function LateMap(props: MapProps) {
  const { value, error } = useAnswer(() => import("./MapMode"), []);
  if (value) return <value.MapMode {...props} />;
  return (
    <div class="scene">
      <p class="waiting" role="status">
        {error ? "The map could not be loaded. Check the connection, and reload the page." : "Loading the map…"}
      </p>
    </div>
  );
}
