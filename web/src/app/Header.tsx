import { useRef } from "preact/hooks";
import { FORMATS, type Format } from "../export/formats";
import { download, EXTENSIONS } from "../keep/files";
import { showsMap } from "../map/mode";
import { textOf } from "../session/source";
import { siteAddress } from "../site";
import { Modes } from "../stage/Modes";
import { toggleTheme } from "../theme";
import { Button } from "../ui/controls";
import { Icon, IconButton } from "../ui/Icon";
import { Popover } from "../ui/overlays";
import { EMPTY, INSIDE_EMPTY } from "./starter";
import { AUTHOR_PANEL, type DialogName, type Workspace } from "./workspace";

export function Header({ workspace }: { workspace: Workspace }) {
  const show = (dialog: DialogName) => () => {
    workspace.dialog.value = dialog;
  };
  return (
    <header class="header">
      <h1 class="brand">
        <img src={siteAddress("icon.svg")} alt="" width="24" height="24" />
        <span>Lazuli</span>
      </h1>
      <nav aria-label="Site">
        <Button look="quiet" onClick={show("gallery")}>
          Examples
        </Button>
        <FileMenu workspace={workspace} show={show} />
        <a class="button quiet" href={siteAddress("learn/index.html")}>
          Learn
        </a>
        <a class="button quiet" href={siteAddress("docs/index.html")}>
          Manual
        </a>
      </nav>
      <Modes session={workspace.session} />
      <div class="header-end">
        <IconButton icon="keys" label="Keys" shortcut="?" onClick={show("keys")} />
        <IconButton icon="theme" label="Light or dark" onClick={toggleTheme} />
        <Button onClick={() => workspace.share()}>
          <Icon name="link" />
          <span class="button-text">Share</span>
        </Button>
      </div>
    </header>
  );
}

function FileMenu({ workspace, show }: { workspace: Workspace; show(dialog: DialogName): () => void }) {
  const { session } = workspace;
  const picker = useRef<HTMLInputElement>(null);
  const picked = (input: HTMLInputElement) => {
    if (input.files?.length) workspace.openFiles([...input.files]);
    // Picking the same file again must count as a change.
    input.value = "";
  };
  const startAfresh = () => {
    workspace.open(EMPTY);
    workspace.session.reveal(INSIDE_EMPTY);
  };
  const save = () => {
    const file = session.file.value;
    const dialect = session.reading.value?.overview.dialect ?? "obj";
    const name = file ?? session.name.value ?? `program${EXTENSIONS[dialect]}`;
    download(name, textOf(session.source.value, file));
  };
  const exportAs = ({ file, write }: Format) => {
    const [lane] = session.player.lanes.value;
    if (!lane || session.player.stale.value) {
      session.complain("There is no run to export yet.");
      return;
    }
    write(lane, session.view.value).then((content) => download(file, content), session.complain);
  };
  const item = (title: string, act: () => void) => (
    <button key={title} type="button" class="entry" onClick={act}>
      {title}
    </button>
  );
  const face = (
    <>
      File
      <Icon name="caret" />
    </>
  );
  return (
    <>
      <Popover face={face} look="quiet" menu>
        {item("New", startAfresh)}
        {item("Open files…", () => picker.current?.click())}
        {item("Drafts…", show("drafts"))}
        {item("Download the program", save)}
        <hr />
        {/* The map is no run, and has its own exports. */}
        {!showsMap(session) && (
          <>
            {FORMATS.map((format) => item(format.title, () => exportAs(format)))}
            <hr />
          </>
        )}
        {item("Embed in a page…", show("embed"))}
        {item("Write an exercise…", () => session.show({ panel: AUTHOR_PANEL }))}
      </Popover>
      <input ref={picker} type="file" multiple hidden onChange={(event) => picked(event.currentTarget)} />
    </>
  );
}
