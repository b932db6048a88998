const PATHS = {
  back: "M12.5 4.5 7 10l5.5 5.5",
  step: "M7.5 4.5 13 10l-5.5 5.5",
  start: "M5 4.5v11M14.5 4.5 9 10l5.5 5.5",
  finish: "M15 4.5v11M5.5 4.5 11 10l-5.5 5.5",
  play: "M6 4v12l10-6z",
  pause: "M7 4.5v11M13 4.5v11",
  over: "M3 12a7 7 0 0 1 13.5-1.5M17 6v5h-5M10 15v.1",
  plus: "M10 4.5v11M4.5 10h11",
  minus: "M4.5 10h11",
  fit: "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
  follow: "M10 2v3M10 15v3M2 10h3M15 10h3M10 5a5 5 0 1 0 0 10 5 5 0 0 0 0-10M10 10v.1",
  close: "m5 5 10 10M15 5 5 15",
  check: "m4.5 10.5 3.5 3.5 7.5-8",
  options: "M3 6h8M15 6h2M3 14h2M9 14h8M13 4v4M7 12v4",
  link: "M8.5 11.5l3-3M9 5.5l1-1a3.9 3.9 0 0 1 5.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 0 1 4.5 10l1-1",
  theme: "M16.5 11.5a6.7 6.7 0 1 1-8-8 5.5 5.5 0 0 0 8 8",
  keys: "M2.5 5h15v10h-15zM6 8.5v.1M10 8.5v.1M14 8.5v.1M7 12h6",
  list: "M7.5 5H17M7.5 10H17M7.5 15H17M3.5 5v.1M3.5 10v.1M3.5 15v.1",
  table: "M3 4h14v12H3zM3 8h14M3 12h14M8 4v12",
  shield: "M10 2.5 4 5v5c0 3.5 2.5 6 6 7.5 3.5-1.5 6-4 6-7.5V5zM7.5 10l2 2 3-4",
  hourglass: "M5 3h10M5 17h10M6 3c0 7 8 7 8 14M14 3c0 7-8 7-8 14",
  swap: "M3.5 7h13l-3-3M16.5 13h-13l3 3",
  present: "M2.5 3.5h15v10h-15zM10 13.5v3M6.5 16.5h7",
  smaller: "m3 15 3.5-8 3.5 8M4.2 12.5h4.6M12.5 8h5",
  larger: "m2 16 4.75-12 4.75 12M3.5 12.5H10M13 7h5M15.5 4.5v5",
  caret: "m6 8 4 4 4-4",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  /** The keys that do the same, with spaces between them. */
  shortcut?: string;
  pressed?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, shortcut, pressed, onClick }: IconButtonProps) {
  const title = shortcut ? `${label} (${shortcut.split(" ")[0]})` : label;
  return (
    <button
      type="button"
      class="button quiet square"
      aria-label={label}
      title={title}
      aria-keyshortcuts={shortcut}
      aria-pressed={pressed}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
