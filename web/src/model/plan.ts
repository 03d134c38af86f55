import { endOf, indexAt, type Path, startOf } from "./geometry";

export interface Segment {
  kind: "ground" | "takeoff" | "transit" | "film" | "landing";
  path: Path;
  shot?: string;
  base?: string;
}

export interface Gap {
  shot: string;
  from: number;
  to: number;
  reason: string;
  advice: string;
}

export interface Coverage {
  requested: number;
  filmed: number;
  bound: number;
}

export interface DronePlan {
  id: string;
  segments: Segment[];
}

/** The plan file. */
export interface Plan extends Coverage {
  optimal: boolean;
  weighted: Coverage;
  gaps: Gap[];
  drones: DronePlan[];
}

/** A stretch of one shot by one drone. */
export interface Take {
  drone: string;
  from_s: number;
  to_s: number;
}

export const segmentAt = ({ segments }: DronePlan, t: number) => segments[indexAt(segments, t, ({ path }) => startOf(path))];

export const lastLandingS = (plan: Plan | undefined) =>
  Math.max(
    0,
    ...(plan?.drones ?? []).map((drone) => endOf(drone.segments.findLast(({ kind }) => kind !== "ground")?.path ?? [])),
  );

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function takesByShot(plan: Plan | undefined): Map<string, Take[]> {
  const takes = (plan?.drones ?? []).flatMap(({ id, segments }) =>
    segments.flatMap(({ kind, shot = "", path }) =>
      kind === "film" ? [{ shot, drone: id, from_s: startOf(path), to_s: endOf(path) }] : [],
    ),
  );
  return groupBy(takes, (take) => take.shot);
}
