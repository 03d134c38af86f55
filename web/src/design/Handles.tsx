import { useSignal } from "@preact/signals";
import { useViewport } from "../map/MapView";
import { Pin } from "../map/Pins";
import { Frame } from "../model/frame";
import { type Flat, lerp } from "../model/geometry";
import { baseAt, isEntry, isList, type Mission, type Value } from "../model/mission";
import { complain } from "../shell/Toasts";
import { draft, edit, parsed } from "./draft";
import { changesOf } from "./edits";
import { heightOf, moved, raised, riseM, tidy } from "./moving";
import { ground, groundOfDraft, scene } from "./planning";
import { entriesOf, filledAt, givenAt, nameAt, type Place, select, selected } from "./selection";
import type { Change } from "./text/MissionText";

const mostHandles = 200;

interface Grip {
  label: string;
  at: Flat;
  kind?: string;
  /** The place whose height over the ground the move keeps. None if the mission gives it no height. */
  over?: Flat;
  changes: (to: Flat, riseM: number) => Change[];
  press?: () => void;
  remove?: () => void;
}

/** What can be dragged: every base that stays put, and the points of whatever is selected. */
export function Handles({ mission }: { mission: Mission }) {
  const frame = new Frame(mission.origin ?? { lat: 0, lon: 0 });
  const bases = entriesOf("bases").flatMap((_, index) =>
    gripsOf({ section: "bases", index }, "position", frame).map((grip) => ({ ...grip, kind: "wide" })),
  );
  const place = typeof selected.value === "object" ? selected.value : undefined;
  const keys = place?.section === "bases" ? ["route"] : ["position", "center", "look_at", "route", "polygon", "path"];
  const own = place ? [...keys.flatMap((key) => gripsOf(place, key, frame)), ...padGrip(place, mission)] : [];
  return (
    <>
      {[...bases, ...own].map((grip) => (
        <Handle key={grip.label} grip={grip} />
      ))}
    </>
  );
}

function gripsOf(place: Place, key: string, frame: Frame): Grip[] {
  const [given, filled, name] = [givenAt(place)?.[key], filledAt(place), nameAt(place)];
  const path = [place.section, place.index, key];
  const shift = (from: Value | undefined, to: Flat, byM: number) => moved(from, to, byM, (point) => frame.toGeo(point));
  const overOf = (position: Value | undefined) => (heightOf(position) === undefined ? undefined : localOf(position));
  const localOf = (position: Value | undefined): Flat | undefined => {
    const point = isEntry(position)
      ? frame.toLocal({ lat: Number(position["lat"]), lon: Number(position["lon"]) })
      : isList(position)
        ? position.map(Number)
        : [];
    return Number.isFinite(point[0]) && Number.isFinite(point[1]) ? (point as Flat) : undefined;
  };

  if (key === "position" || key === "center" || key === "look_at") {
    // A camera that is placed from its target becomes a camera at a place.
    const from = given ?? (key === "position" ? filled?.[key] : undefined);
    const pinned = given === undefined &&
      place.section === "shots" && {
        ahead: undefined,
        behind: undefined,
        left: undefined,
        right: undefined,
        height: filled?.["height"],
      };
    const at = localOf(from);
    const label = key === "look_at" ? `Move what ${name} looks at` : `Move ${name}`;
    const changes = (to: Flat, byM: number) => changesOf(place, { ...pinned, [key]: shift(from, to, byM) });
    return at ? [{ label, at, over: overOf(from), press: () => select(place), changes }] : [];
  }

  if (
    !isList(given) ||
    given.length > mostHandles ||
    (key === "path" && place.section === "shots" && filled?.["type"] !== "path")
  ) {
    return [];
  }
  return given.flatMap((point, index): Grip[] => {
    const label = `Move point ${index + 1} of ${name}`;
    if (key === "path") {
      const position = isList(point) ? point.slice(1) : undefined;
      const at = localOf(position);
      const changes = (to: Flat, byM: number) =>
        [...tidy(to), ...(byM === 0 ? [] : [raised(heightOf(position) ?? 0, byM)])].map((value, axis): Change => [
          [...path, index, axis + 1],
          value,
        ]);
      return at ? [{ label, at, over: at, changes }] : [];
    }

    const [at, next] = [localOf(point), localOf(given[index + 1] ?? (key === "polygon" ? given[0] : undefined))];
    if (!at) return [];
    const remove = given.length > (key === "polygon" ? 3 : 2) ? () => edit([[[...path, index], undefined]]) : undefined;
    const over = overOf(point);
    const corner: Grip = { label, at, over, remove, changes: (to, byM) => [[[...path, index], shift(point, to, byM)]] };
    if (!next) return [corner];
    const middle: Flat = [lerp(at[0], next[0], 0.5), lerp(at[1], next[1], 0.5)];
    const insert: Grip = {
      label: `Add a point after point ${index + 1} of ${name}`,
      at: middle,
      kind: "faint",
      over,
      changes: (to, byM) => [[path, given.toSpliced(index + 1, 0, shift(point, to, byM))]],
      press: () => void move(insert, middle).catch(complain),
    };
    return [corner, insert];
  });
}

function padGrip(place: Place, mission: Mission): Grip[] {
  const drone = place.section === "drones" ? mission.drones[place.index] : undefined;
  const home = mission.bases.find(({ id }) => id === drone?.base);
  if (!drone || !home) return [];
  const [[east, north], pad] = [baseAt(home, 0), drone["pad"] as Flat];
  return [
    {
      label: `Move the pad of ${drone.id}`,
      at: [east + pad[0], north + pad[1]],
      changes: (to) => changesOf(place, { pad: tidy([to[0] - east, to[1] - north]) }),
    },
  ];
}

let newestMove: object | undefined;

/** Whatever has a height keeps it over the ground. A later move or edit that overtakes the answer calls this one off. */
async function move(grip: Grip, to: Flat) {
  const [known, before, thisMove] = [ground.value, draft.value, (newestMove = {})];
  if (!grip.over || !known || scene.value?.ground.is_level) {
    edit(grip.changes(to, 0));
    return;
  }

  const widened = () => groundOfDraft({ ...before, text: parsed.value.edited(grip.changes(to, 0)).text });
  const byM = await riseM(grip.over, to, known, widened);
  if (newestMove === thisMove && draft.value === before) edit(grip.changes(to, byM));
}

function Handle({ grip }: { grip: Grip }) {
  const view = useViewport();
  const bound = useSignal<Flat | undefined>(undefined);
  const drag = useSignal<{ x: number; y: number; to?: Flat } | undefined>(undefined);
  if (!view) return null;

  const at = bound.value ?? grip.at;
  const moveTo = (to: Flat) => {
    bound.value = to;
    void move(grip, to)
      .catch(complain)
      .finally(() => bound.value === to && (bound.value = undefined));
  };
  const [x, y] = view.toScreen(at);
  const onPointerMove = ({ clientX, clientY }: PointerEvent) => {
    const from = drag.value;
    if (from && (from.to || Math.hypot(clientX - from.x, clientY - from.y) > 3)) {
      drag.value = { ...from, to: view.toLocal(x + clientX - from.x, y + clientY - from.y) };
    }
  };
  const onPointerUp = () => {
    if (drag.value?.to) moveTo(drag.value.to);
    else if (drag.value) grip.press?.();
    drag.value = undefined;
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const [east, north] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
    const stepM = event.shiftKey ? 10 : 1;
    if (east !== undefined && north !== undefined) moveTo([at[0] + east * stepM, at[1] + north * stepM]);
    else if (event.key === "Delete" || event.key === "Backspace") grip.remove?.();
    else if (event.key === "Enter") grip.press?.();
    else return;
    event.preventDefault();
  };
  return (
    <Pin at={drag.value?.to ?? at} kind="handle">
      <button
        type="button"
        class={grip.kind}
        aria-label={grip.label}
        title={grip.remove ? `${grip.label}. A double click removes it.` : grip.label}
        onPointerDown={({ clientX, clientY, pointerId, currentTarget }) => {
          currentTarget.setPointerCapture(pointerId);
          drag.value = { x: clientX, y: clientY };
        }}
        onPointerCancel={() => (drag.value = undefined)}
        onDblClick={grip.remove}
        {...{ onPointerMove, onPointerUp, onKeyDown }}
      />
    </Pin>
  );
}
