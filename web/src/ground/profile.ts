import type { GroundHeight, PlanFileSegment, SegmentKind } from "../model/generated";
import { distance, distanceAt, endOf, type Enu, lerp, placeOf, positionAt } from "../model/geometry";

/** From a take-off to the next landing. */
export type Flight = readonly PlanFileSegment[];

export interface Station {
  t: number;
  position: Enu;
  kind: SegmentKind;
}

export type ProfilePoint = Station & GroundHeight;

/** The coordinator answers for 5,000 places at once. Half go to the path's corners, and the rest to the legs between. */
const mostCorners = 2400;
const mostStrides = 2400;
const leastStrideM = 2;

/** A drone climbs straight up from its pad, which lies under the safe ground. */
const overPadM = 3;

export function flightsOf(segments: readonly PlanFileSegment[]): Flight[] {
  const flights: PlanFileSegment[][] = [[]];
  for (const segment of segments) {
    if (segment.kind === "ground") flights.push([]);
    else flights.at(-1)?.push(segment);
  }
  return flights.filter((flight) => flight.length > 0);
}

/** Where to look at the ground: at each corner, and every few metres between. */
export function stationsOf(flight: Flight): Station[] {
  const lengthM = flight.reduce((sum, { path }) => sum + distanceAt(path, endOf(path)), 0);
  const strideM = Math.max(leastStrideM, lengthM / mostStrides);
  const every = Math.ceil(flight.reduce((sum, { path }) => sum + path.length, 0) / mostCorners);
  return flight.flatMap(({ kind, path }) => {
    const corners = path.filter((_, index) => index % every === 0 || index === path.length - 1);
    return corners.flatMap((from, index) => {
      const to = corners[index + 1] ?? from;
      const strides = Math.max(1, Math.ceil(distance(placeOf(from), placeOf(to)) / strideM));
      return Array.from({ length: strides }, (_, stride) => {
        const t = lerp(from[0], to[0], stride / strides);
        return { t, position: positionAt(path, t), kind };
      });
    });
  });
}

export const profileOf = (stations: readonly Station[], heights: readonly GroundHeight[]): ProfilePoint[] =>
  stations.flatMap((station, index) => (heights[index] ? [{ ...station, ...heights[index] }] : []));

export const overSafeM = ({ position, safe_m }: ProfilePoint) => position[2] - safe_m;

/** Where the flight is lowest over the safe ground, away from its pads. */
export function lowestOf(profile: readonly ProfilePoint[]): ProfilePoint | undefined {
  const pads = [profile.findLast(({ kind }) => kind === "takeoff"), profile.find(({ kind }) => kind === "landing")];
  const isOverPad = ({ kind, position }: ProfilePoint) =>
    kind === "takeoff" ||
    kind === "landing" ||
    (kind === "transit" && pads.some((pad) => pad && distance(pad.position, position) < overPadM));
  return profile.filter((point) => !isOverPad(point)).toSorted((a, b) => overSafeM(a) - overSafeM(b))[0];
}
