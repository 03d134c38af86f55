import type { Geo } from "./frame";
import { endOf, type Enu, type Flat, type Path, positionAt } from "./geometry";

export type Value = string | number | boolean | null | readonly Value[] | Entry;

/** A mapping of the mission file. */
export interface Entry {
  readonly [key: string]: Value | undefined;
}

export type ShotType =
  "chase" | "lead" | "lateral" | "flyby" | "establish" | "orbit" | "static" | "elevator" | "fly_through" | "path";

export type Shot = Entry & { id: string; type: ShotType; path: Path; target?: string; framing?: string };
export type Base = Entry & { id: string; radius: number; position?: Enu; path?: Path };
export type Drone = Entry & { id: string; base: string };
export type Target = Entry & { id: string; path: Path; virtual?: boolean };
export type LandingSpot = Entry & { id: string; position: Enu; radius: number };
export type Zone = Entry & {
  id: string;
  polygon: Flat[];
  holes?: Flat[][];
  floor?: number;
  ceiling?: number;
  from?: number;
  until?: number;
};

/** The expanded mission: every default filled in, every file read, every position local. */
export interface Mission {
  name: string;
  origin?: Geo;
  /** Only the coordinator can read the grid. */
  terrain?: { grid: string };
  wind?: Entry;
  margins: Entry | "none";
  planner: Entry;
  bases: Base[];
  drones: Drone[];
  no_fly: Zone[];
  fence: Zone[];
  landing_spots?: LandingSpot[];
  events: { id: string; time: number }[];
  targets: Target[];
  shots: Shot[];
}

export const isEntry = (value: unknown): value is Entry => typeof value === "object" && value !== null && !Array.isArray(value);
export const isList = (value: unknown): value is readonly Value[] => Array.isArray(value);
export const baseAt = (base: Base, t: number): Enu => (base.path ? positionAt(base.path, t) : (base.position ?? [0, 0, 0]));
export const lastShotEndS = (mission: Mission) => mission.shots.reduce((last, shot) => Math.max(last, endOf(shot.path)), 0);
