import type { Field } from "../forms/Form";
import { type Entry, isList, type Mission, type Shot, type ShotType, type Value } from "../model/mission";
import { type Cue, cueOf, recued, retyped } from "./shotEdits";
import { shotTypes } from "./types";

const framings = ["extreme_long", "very_long", "long", "medium", "medium_close_up", "close_up"];
const cueNames: Record<Cue, string> = {
  start: "at_a_time",
  at_distance: "at_a_place",
  after: "after_a_shot",
  event: "on_an_event",
};

const idsOf = (items: readonly { id: string }[]) => items.map(({ id }) => id);

/** The fields that this shot takes. `shot` is its last good expansion, if it has one. */
export function shotFields(mission: Mission, given: Entry, shot: Shot | undefined): Field[] {
  const type = (shot?.type ?? given["type"]) as ShotType;
  const needsTarget = type !== "path" && given["position"] === undefined && given["route"] === undefined;
  return [
    { key: "id", label: "Name", kind: "text" },
    { key: "type", label: "Type", options: Object.keys(shotTypes), patch: (to) => retyped(mission, given, shot, to as ShotType) },
    { key: "target", label: "Target", kind: "text", options: idsOf(mission.targets), blank: needsTarget ? undefined : "None" },
    { key: "duration", label: "Duration", unit: "s" },
    ...cueFields(mission, given, shot),
    ...moveFields(type, given, shot),
    ...aimFields(mission, given, shot),
    { key: "framing", label: "Framing", options: framings, blank: "No zoom" },
    { key: "priority", label: "Priority" },
    ...(type === "path" ? [] : [{ key: "tolerance", label: "Tolerance", unit: "0 to 1" }]),
    { key: "whole", label: "Film all of it or none", kind: "flag" },
  ];
}

function cueFields(mission: Mission, given: Entry, shot: Shot | undefined): Field[] {
  const cue = cueOf(given);
  const possible = {
    start: true,
    at_distance: shot?.target !== undefined,
    after: mission.shots.length > 1,
    event: mission.events.length > 0,
  };
  const kinds = (Object.keys(cueNames) as Cue[]).filter((each) => possible[each]);
  const fields: Record<Cue, Field> = {
    start: { key: "start", label: "Start", unit: "s" },
    at_distance: { key: "at_distance", label: "Along the route", unit: "m" },
    after: { key: "after", label: "After", kind: "text", options: idsOf(mission.shots).filter((id) => id !== shot?.id) },
    event: { key: "event", label: "Event", kind: "text", options: idsOf(mission.events) },
  };
  const patch = (name: Value | undefined) =>
    shot ? recued(mission, shot, kinds.find((each) => cueNames[each] === name) ?? "start") : {};
  return [
    { key: "cue", label: "Starts", options: kinds.map((each) => cueNames[each]), value: cueNames[cue], patch },
    fields[cue],
    ...(cue === "start" ? [] : [{ key: "delay", label: "Delay", unit: "s" }]),
  ];
}

function moveFields(type: ShotType, given: Entry, shot: Shot | undefined): Field[] {
  const has = (key: string) => given[key] !== undefined;
  const height: Field = { key: "height", label: "Height", unit: "m", kind: type === "static" ? "number" : "ramp" };
  if (type === "path") return [];
  if (type === "orbit") {
    return [
      { key: "radius", label: "Radius", unit: "m", kind: "ramp" },
      { key: "azimuth", label: "Azimuth", unit: "° from ahead, leftwards", kind: "ramp" },
      height,
    ];
  }

  const onTheSpot = type === "static" || type === "elevator";
  const offsets = ["ahead", "behind", "left", "right"];
  if (onTheSpot && !offsets.some(has)) {
    // A position that has a height of its own is the camera's, so a height above it would count twice.
    const patch = (position: Value | undefined) => ({ position, ...(has("position") ? {} : { height: shot?.["height"] }) });
    return [
      { key: "position", label: "Position", unit: "m", kind: "point", patch },
      ...(type === "elevator" || has("height") ? [height] : []),
    ];
  }
  if (has("route")) return [height];

  const inUse = (usual: string, opposite: string) =>
    has(opposite) || (!has(usual) && shot?.[opposite] !== undefined) ? opposite : usual;
  const [along, side] = [inUse("ahead", "behind"), inUse("left", "right")];
  const kind = onTheSpot ? "number" : "ramp";
  const flip = (to: Value | undefined) => ({
    left: undefined,
    right: undefined,
    [to === "left" ? "left" : "right"]: given[side] ?? shot?.[side],
  });
  return [
    { key: "side", label: "Side", options: ["left", "right"], value: side, patch: flip },
    { key: side, label: side === "left" ? "Left" : "Right", unit: "m", kind },
    { key: along, label: along === "ahead" ? "Ahead" : "Behind", unit: "m", kind },
    height,
  ];
}

function aimFields(mission: Mission, given: Entry, shot: Shot | undefined): Field[] {
  const lookAt = given["look_at"] ?? shot?.["look_at"];
  const [sweep, place] = ["Pan and tilt", "A place"];
  const patch = (to: Value | undefined): Entry => {
    const clear = { look_at: undefined, pan: undefined, tilt: undefined, pan_from: undefined };
    const under = shot?.path[0];
    if (to === place) return { ...clear, look_at: [Math.round(under?.[1] ?? 0) + 20, Math.round(under?.[2] ?? 0)] };
    return to === sweep ? { ...clear, pan: 0 } : { ...clear, look_at: to };
  };
  const panning = given["look_at"] === undefined && (given["pan"] ?? shot?.["pan"]) !== undefined;
  const value = panning ? sweep : typeof lookAt === "string" ? lookAt : lookAt === undefined ? given["target"] : place;
  const aim: Field = {
    key: "aim",
    label: "Looks at",
    kind: "text",
    options: [...idsOf(mission.targets), place, sweep],
    value,
    patch,
  };
  if (!panning) {
    return value === place && (isList(lookAt) || given["look_at"])
      ? [aim, { key: "look_at", label: "Place", unit: "m", kind: "point" }]
      : [aim];
  }
  return [
    aim,
    { key: "pan_from", label: "Pan counts from", options: ["travel", "north"] },
    { key: "pan", label: "Pan", unit: "° clockwise", kind: "ramp" },
    { key: "tilt", label: "Tilt", unit: "° up", kind: "ramp" },
  ];
}
