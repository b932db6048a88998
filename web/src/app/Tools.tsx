import type { FunctionComponent } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { sideEngine } from "../engine/client";
import type { Snapshot } from "../keep/snapshot";
import type { Session } from "../session/session";
import { Icon, IconButton, type IconName } from "../ui/Icon";
import { late } from "../ui/late";
import { AUTHOR_PANEL, type Workspace } from "./workspace";

interface Tool {
  /** Links and drafts hold this. */
  id: string;
  title: string;
  /** A tool with no icon is opened from the File menu. */
  icon?: IconName;
  Panel: FunctionComponent<{ session: Session; onOpen(snapshot: Snapshot): void }>;
}

const Author = late(async () => (await import("../panels/Author")).Author);
const Derivation = late(async () => (await import("../panels/Derivation")).Derivation);
const Guarantees = late(async () => (await import("../panels/Guarantees")).Guarantees);
const StrategyTable = late(async () => (await import("../panels/StrategyTable")).StrategyTable);
const Termination = late(async () => (await import("../panels/Termination")).Termination);
const Transform = late(async () => (await import("../panels/Transform")).Transform);

const TOOLS: Tool[] = [
  { id: "derivation", title: "Derivation", icon: "list", Panel: Derivation },
  { id: "strategies", title: "Strategies", icon: "table", Panel: StrategyTable },
  { id: "guarantees", title: "Guarantees", icon: "shield", Panel: Guarantees },
  { id: "termination", title: "Termination", icon: "hourglass", Panel: Termination },
  { id: "transform", title: "Transform", icon: "swap", Panel: Transform },
  { id: AUTHOR_PANEL, title: "Write an exercise", Panel: Author },
];

/** A rail of tools, of which one at a time is open. */
export function Tools({ workspace }: { workspace: Workspace }) {
  const { session } = workspace;
  const open = TOOLS.find(({ id }) => id === session.view.value.panel);
  const rail = useRef<HTMLElement>(null);
  const openAtLoad = useRef(open);
  // On a narrow screen the panel is beneath the stage, and would open out of sight. One that came with the
  // document is left there, so that the page starts at its top.
  useLayoutEffect(() => {
    if (open && open !== openAtLoad.current) rail.current?.scrollIntoView({ block: "start" });
    openAtLoad.current = undefined;
  }, [open]);
  // Most tools ask a second engine, which starts as soon as the pointer or the focus comes near them.
  const warmUp = () => sideEngine.start();
  return (
    <>
      <nav class="rail" aria-label="Tools" ref={rail} onPointerEnter={warmUp} onFocusIn={warmUp}>
        {TOOLS.map(
          ({ id, title, icon }) =>
            icon && (
              <button
                key={id}
                type="button"
                aria-expanded={id === open?.id}
                onClick={() => session.show({ panel: id === open?.id ? undefined : id })}
              >
                <Icon name={icon} />
                {title}
              </button>
            ),
        )}
      </nav>
      {open && (
        <section class="panel" aria-label={open.title} key={open.id}>
          <header>
            <h2>{open.title}</h2>
            <IconButton icon="close" label="Close the panel" onClick={() => session.show({ panel: undefined })} />
          </header>
          <div class="panel-body stack" tabindex={0}>
            <open.Panel session={session} onOpen={(snapshot) => workspace.open(snapshot)} />
          </div>
        </section>
      )}
    </>
  );
}
