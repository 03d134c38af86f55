import type { PlanFile, PlanFileDrone, TakeView } from "./generated";
import { endOf, indexAt, startOf } from "./geometry";

export const segmentAt = ({ segments }: PlanFileDrone, t: number) => segments[indexAt(segments, t, ({ path }) => startOf(path))];

export const lastLandingS = (plan: PlanFile | undefined) =>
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

export function takesByShot(plan: PlanFile | undefined): Map<string, TakeView[]> {
  const takes = (plan?.drones ?? []).flatMap(({ id, segments }) =>
    segments.flatMap(({ kind, shot = "", path }) =>
      kind === "film" ? [{ shot, drone: id, from_s: startOf(path), to_s: endOf(path) }] : [],
    ),
  );
  return groupBy(takes, (take) => take.shot);
}
