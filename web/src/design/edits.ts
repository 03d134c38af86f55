import { distance, type Flat } from "../model/geometry";
import { baseAt, type Entry, type Shot } from "../model/mission";
import { count } from "../model/words";
import { complain } from "../shell/Toasts";
import { freeId, recued, retimed } from "../shots/shotEdits";
import { draft, edit } from "./draft";
import { tidy } from "./moving";
import { scene } from "./planning";
import { chooseTool, entriesOf, filledAt, givenAt, nameAt, type Place, placeOfShot, type Section, selected } from "./selection";
import type { Change } from "./text/MissionText";

/** Drones need time to get to the first shot. */
export const usualStartS = 60;

const droneNames = ["red", "blue", "green", "orange", "purple", "teal", "pink", "yellow", "grey", "brown"];
const farthestPadM = 40;
const leastPadM = 8;

/** The keys that name an entry of each section. */
const references: Partial<Record<Section, [Section, string][]>> = {
  shots: [["shots", "after"]],
  targets: [
    ["shots", "target"],
    ["shots", "look_at"],
    ["shots", "distance_of"],
  ],
  bases: [["drones", "base"]],
  events: [
    ["shots", "event"],
    ["targets", "event"],
  ],
};

export const freeIdIn = (section: Section, stem: string) =>
  freeId(
    stem,
    entriesOf(section).map((entry) => entry["id"]),
  );

export const changesOf = ({ section, index }: Place, patch: Entry) =>
  Object.entries(patch).map(([key, value]): Change => [[section, index, key], value]);

function mentionsOf(place: Place) {
  const id = nameAt(place);
  return (references[place.section] ?? []).flatMap(([section, key]) =>
    entriesOf(section).flatMap((entry, index) => (entry[key] === id ? [{ section, index, key }] : [])),
  );
}

/** A new name is carried to whatever names the entry. */
export function patch(place: Place, values: Entry) {
  const id = values["id"];
  const renamed = id === undefined ? [] : mentionsOf(place).map(({ section, index, key }): Change => [[section, index, key], id]);
  edit([...renamed, ...changesOf(place, values)]);
}

export function add(section: Section, entry: Entry, first: readonly Change[] = [], files = draft.value.files) {
  const index = entriesOf(section).length;
  edit([...first, [[section, index], entry]], files);
  selected.value = { section, index };
  chooseTool("select");
}

export function duplicate(place: Place) {
  const given = givenAt(place);
  const pad = place.section === "drones" && { pad: undefined };
  if (given) add(place.section, { ...given, ...pad, id: freeIdIn(place.section, nameAt(place).replace(/-\d+$/, "")) });
}

/** Shots that followed it keep their times. Anything else that is still named is not removed. */
export function remove(place: Place) {
  const [mission, mentions] = [scene.value?.mission, mentionsOf(place)];
  const needy = mentions.filter(({ section, key }) => section !== "shots" || (key !== "after" && key !== "event"));
  if (needy[0]) {
    const users = new Set(needy.map(nameAt));
    const [noun, firstFew] = [needy[0].section.slice(0, -1), [...users].slice(0, 5).join(", ")];
    complain(`${nameAt(place)} is used by ${count(users.size, noun)} (${firstFew}). Change that first.`);
    return;
  }

  const freed = mentions.flatMap((user) => {
    const shot = mission?.shots[user.index];
    return mission && shot ? changesOf(user, recued(mission, shot, "start")) : [];
  });
  const last = entriesOf(place.section).length === 1 && place.section !== "bases" && place.section !== "drones";
  edit([...freed, [last ? [place.section] : [place.section, place.index], undefined]]);
  selected.value = undefined;
}

/** Moves that were made since the shot was last expanded, so that a held arrow key loses no step. */
const retimings = new WeakMap<Shot, { given: Entry; laterS: number; longerS: number }>();

export function retime(id: string, laterS: number, longerS: number) {
  const [place, mission] = [placeOfShot(id), scene.value?.mission];
  const [given, shot] = [givenAt(place), mission?.shots[place.index]];
  if (!mission || !given || !shot) return;
  const before = retimings.get(shot) ?? { given, laterS: 0, longerS: 0 };
  const all = { given: before.given, laterS: before.laterS + laterS, longerS: before.longerS + longerS };
  const { start, at_distance, delay, duration } = all.given;
  retimings.set(shot, all);
  patch(place, { start, at_distance, delay, duration, ...retimed(mission, all.given, shot, all.laterS, all.longerS) });
}

/** With a second base, every drone has to say which is its own. */
const homesSpeltOut = () =>
  entriesOf("drones").flatMap((drone, index) =>
    drone["base"] === undefined
      ? changesOf({ section: "drones", index }, { base: filledAt({ section: "drones", index })?.["base"] })
      : [],
  );

const newBase = (at: Flat) => ({ id: freeIdIn("bases", "base"), position: tidy(at), swap_time: 60 });

export const addBase = (at: Flat) => add("bases", newBase(at), homesSpeltOut());

/** Like the last drone. It joins a base that is near, and gets a base of its own otherwise. */
export function addDrone(at?: Flat) {
  const [drones, bases] = [entriesOf("drones"), scene.value?.mission.bases ?? []];
  const id = droneNames.find((name) => !drones.some((drone) => drone["id"] === name)) ?? freeIdIn("drones", "drone");
  const like = { speed: drones.at(-1)?.["speed"] ?? 12, endurance: drones.at(-1)?.["endurance"] ?? 900 };
  const near = at ? bases.toSorted((a, b) => distance(baseAt(a, 0), at) - distance(baseAt(b, 0), at))[0] : bases[0];
  const centre = near && baseAt(near, 0);
  const pad = at && centre ? tidy([at[0] - centre[0], at[1] - centre[1]]) : [];
  if (near && Math.hypot(...pad) <= farthestPadM) {
    add("drones", { id, base: near.id, ...like, ...(Math.hypot(...pad) >= leastPadM && { pad }) });
  } else {
    const base = newBase(at ?? [0, 0]);
    add("drones", { id, base: base.id, ...like }, [...homesSpeltOut(), [["bases", entriesOf("bases").length], base]]);
  }
}

export function addDrawn(kind: "route" | "no_fly" | "fence", points: readonly Flat[]) {
  if (kind === "route") {
    add("targets", { id: freeIdIn("targets", "target"), route: points.map(tidy), speed: 5, start: usualStartS });
  } else add(kind, { id: freeIdIn(kind, kind === "fence" ? "fence" : "zone"), polygon: points.map(tidy) });
}

export const addLandingSpot = (at: Flat) => add("landing_spots", { id: freeIdIn("landing_spots", "spot"), position: tidy(at) });

export const addEvent = (t: number) => add("events", { id: freeIdIn("events", "go"), time: Math.round(t) || usualStartS });
