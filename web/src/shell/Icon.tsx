const shapes = {
  hold: "M8 5v14M16 5v14",
  home: "M3 11l9-8 9 8M6 9v11h12V9M10 20v-6h4v6",
  play: "M7 4l13 8-13 8z",
  land: "M12 3v12M7 10l5 5 5-5M4 20h16",
  launch: "M12 16V4M7 9l5-5 5 5M4 20h16",
  check: "M4 13l5 5L20 6",
  cross: "M6 6l12 12M18 6L6 18",
  warning: "M12 3L2 21h20zM12 10v5M12 18v.1",
  alarm: "M8 2h8l6 6v8l-6 6H8l-6-6V8zM12 7v6M12 17v.1",
  info: "M12 2a10 10 0 100 20 10 10 0 000-20M12 11v6M12 7v.1",
  battery: "M2 7h17v10H2zM22 10v4M6 10v4M10 10v4",
  link: "M5 20v-3M10 20v-7M15 20V9M20 20V4",
  flag: "M5 22V3M5 4h14l-3 4.5 3 4.500H5",
  camera: "M2 7h13v11H2zM15 11l7-4v11l-7-4",
  hand: "M12 12a4 4 0 100-8 4 4 0 000 8M4 21c1-7 15-7 16 0",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  follow: "M12 6a6 6 0 100 12 6 6 0 000-12M12 2v6M12 16v6M2 12h6M16 12h6",
  settings: "M3 7h10M17 7h4M3 17h4M11 17h10M15 4v6M9 14v6",
  undo: "M8 4L3 9l5 5M3 9h11a6 6 0 010 12h-3",
  redo: "M16 4l5 5-5 5M21 9H10a6 6 0 000 12h3",
  replan: "M20 4v6h-6M4 20v-6h6M19 10A8 8 0 005 8M5 14a8 8 0 0014 2",
  open: "M3 20V5h6l2 3h10v12z",
  save: "M12 3v12M7 10l5 5 5-5M4 16v5h16v-5",
  text: "M8 7l-5 5 5 5M16 7l5 5-5 5",
  pointer: "M5 3l14 8-6 2-3 7z",
  route: "M4 19l5-11 6 8 5-11",
  zone: "M4 7l10-4 7 9-6 9-11-4zM8 15l7-7",
  fence: "M4 7l10-4 7 9-6 9-11-4z",
  circle: "M12 3a9 9 0 100 18 9 9 0 000-18M8 16l8-8",
  spot: "M12 2a10 10 0 100 20 10 10 0 000-20M12 7v9M8 12l4 4 4-4",
  helicopter: "M5 4h17M14 4v4M2 8v5M2 10.500h7M9 8h7c3 0 6 3 6 6v2H13c-2 0-4-3-4-5zM13 16v4M18 16v4M10 20h12",
  base: "M3 3h18v18H3zM9 8v8M15 8v8M9 12h6",
  drone: "M12 3l7 18-7-4-7 4z",
  target: "M12 3l9 9-9 9-9-9z",
  bolt: "M13 2L4 14h7l-1 8 10-13h-7z",
  bin: "M4 7h16M9 7V3h6v4M6 7l1 14h10l1-14",
  copy: "M8 8h13v13H8zM4 16V4h12",
  hills: "M2 20l7-11 5 7 3-4 5 8zM3 7c5-5 12-4 18 0",
  more: "M6 9l6 6 6-6",
  eye: "M2 12c5-9 15-9 20 0-5 9-15 9-20 0M12 10a2 2 0 100 4 2 2 0 000-4",
};

export type IconName = keyof typeof shapes;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={shapes[name]} />
    </svg>
  );
}
