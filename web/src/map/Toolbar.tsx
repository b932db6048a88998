import { strategies } from "../engine/strategies";
import { download } from "../keep/files";
import type { Session } from "../session/session";
import { Button, Checkbox, Select } from "../ui/controls";
import { Icon, IconButton } from "../ui/Icon";
import { Popover } from "../ui/overlays";
import { MAP_FORMATS, type MapFigure, type MapFormat } from "./exports";
import type { MapProps } from "./LateMap";
import { changeMap, mapSettings, UNEXPLORED } from "./mode";
import { RELATIONS, RULES } from "./relations";
import { CHOSEN_RUN, pathNames, type Shown } from "./useMap";

/** The engine draws no more states than this. */
const MOST_STATES = 500;

/** What the map is of, how much of it is drawn, and how. */
export function Toolbar({ session, presenting, shown, figure }: MapProps & { shown?: Shown; figure?: MapFigure }) {
  const settings = mapSettings(session);
  const picture = shown?.picture;
  const drawn = picture?.states.length ?? 0;
  const canGrow = picture?.states.some(({ hidden }) => hidden) && !picture.full;
  const offersRules = shown?.has_rules || settings.relation === RULES;
  const relations = RELATIONS.filter(([id]) => id !== RULES || offersRules);
  // States that were opened by hand are drawn beyond the size, and do not count here.
  const size = Math.min(settings.size ?? drawn, drawn);
  return (
    <div class="map-toolbar">
      {!shown?.search && (
        <div class="map-tools">
          <Select<string>
            label="Relation"
            value={settings.relation ?? picture?.relation}
            options={relations}
            onChange={(relation) => changeMap(session, { ...UNEXPLORED, relation })}
          />
          <PathMenu session={session} underRules={picture?.relation === RULES} />
        </div>
      )}
      <div class="map-tools">
        <Button
          look="primary"
          shortcut="m"
          title="Draw twice as many states (m)"
          disabled={!canGrow}
          onClick={() => changeMap(session, { size: Math.min(2 * drawn, MOST_STATES) })}
        >
          More
        </Button>
        <Button
          title="Draw half as many states"
          disabled={drawn < 2 || settings.size === 1}
          onClick={() => changeMap(session, { ...UNEXPLORED, size: Math.ceil(size / 2) })}
        >
          Fewer
        </Button>
      </div>
      <div class="map-tools map-views">
        <IconButton
          icon="swap"
          label="Layers from left to right"
          pressed={figure?.layout.across ?? false}
          onClick={() => changeMap(session, { across: !figure?.layout.across })}
        />
        <Button
          look="quiet small"
          pressed={!!settings.list}
          onClick={() => changeMap(session, { list: !settings.list })}
        >
          <Icon name="list" />
          List
        </Button>
        <ExportMenu session={session} figure={figure} />
        <Button
          look="quiet small present"
          shortcut={presenting.on ? "p Escape" : "p"}
          pressed={presenting.on}
          onClick={presenting.toggle}
        >
          <Icon name="present" />
          <span class="button-text">Present</span>
        </Button>
      </div>
    </div>
  );
}

function PathMenu({ session, underRules }: { session: Session; underRules: boolean }) {
  const names = pathNames(mapSettings(session));
  const runs = underRules
    ? [
        { id: "rew", title: "rew" },
        { id: "frew", title: "frew" },
      ]
    : strategies.value;
  const chosen = { id: CHOSEN_RUN, title: underRules ? "The command’s own run" : "The strategy chosen above" };
  const toggle = (name: string, on: boolean) =>
    changeMap(session, { paths: on ? [...names, name] : names.filter((other) => other !== name) });
  const face = (
    <>
      Paths
      <Icon name="caret" />
    </>
  );
  return (
    <Popover face={face}>
      <p class="heading">Lay over the map</p>
      {[chosen, ...runs].map(({ id, title }) => (
        <Checkbox key={id} checked={names.includes(id)} onChange={(on) => toggle(id, on)}>
          {title}
        </Checkbox>
      ))}
    </Popover>
  );
}

function ExportMenu({ session, figure }: { session: Session; figure?: MapFigure }) {
  const exportAs = ({ file, write }: MapFormat) => {
    if (figure) write(figure).then((text) => download(file, text), session.complain);
  };
  return (
    <Popover face="Export" look="quiet small" menu>
      {MAP_FORMATS.map((format) => (
        <Button key={format.file} look="quiet" disabled={!figure} onClick={() => exportAs(format)}>
          {format.title}
        </Button>
      ))}
    </Popover>
  );
}
