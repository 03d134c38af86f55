import { signal } from "@preact/signals";
import { endOf, type Flat, startOf } from "../model/geometry";
import { type Entry, isEntry, isList } from "../model/mission";
import { parsed } from "./draft";
import { scene } from "./planning";

export const sections = ["shots", "targets", "bases", "drones", "no_fly", "fence", "landing_spots", "events"] as const;
export type Section = (typeof sections)[number];

/** An entry of the mission file. */
export interface Place {
  section: Section;
  index: number;
}

export type Tool = "select" | "shot" | "route" | "no_fly" | "fence" | "base" | "drone" | "spot";

export const selected = signal<Place | "mission" | undefined>(undefined);
export const tool = signal<Tool>("select");

/** The corners of the line or zone that is being drawn. */
export const corners = signal<Flat[]>([]);
export const time = signal(0);

/** Rises when the map should fit the next mission that is read. */
export const openings = signal(0);

export function entriesOf(section: Section): Entry[] {
  const list = parsed.value.data?.[section];
  return isList(list) ? list.map((entry) => (isEntry(entry) ? entry : {})) : [];
}

export const givenAt = ({ section, index }: Place) => entriesOf(section)[index];

/** The entry with its defaults filled in. A file of zones stands for many, so zones go by name. */
export function filledAt(place: Place): Entry | undefined {
  const [all, id]: [readonly Entry[], unknown] = [scene.value?.mission[place.section] ?? [], givenAt(place)?.["id"]];
  return (
    all.find((entry) => entry["id"] === id) ??
    (place.section === "no_fly" || place.section === "fence" ? undefined : all[place.index])
  );
}

export function nameAt(place: Place): string {
  const name = givenAt(place)?.["id"] ?? givenAt(place)?.["file"] ?? filledAt(place)?.["id"];
  return typeof name === "string" || typeof name === "number" ? String(name) : `number ${place.index + 1}`;
}

export const selectedShot = () =>
  typeof selected.value === "object" && selected.value.section === "shots"
    ? scene.value?.mission.shots[selected.value.index]
    : undefined;

/** Selecting a shot also brings the scrubber into it. */
export function select(place: Place) {
  selected.value = place;
  const path = selectedShot()?.path;
  if (path && (time.value < startOf(path) || time.value > endOf(path))) time.value = (startOf(path) + endOf(path)) / 2;
}

export const placeOfShot = (id: string): Place => ({
  section: "shots",
  index: scene.value?.mission.shots.findIndex((shot) => shot.id === id) ?? -1,
});

export function chooseTool(chosen: Tool) {
  tool.value = chosen;
  corners.value = [];
}
