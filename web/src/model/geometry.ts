/** Metres east and north of the mission's origin. A height may follow. */
export type Flat = readonly [east: number, north: number, ...rest: number[]];
export type Enu = readonly [east: number, north: number, up: number];
export type Timed = readonly [t: number, east: number, north: number, up: number];

/** Straight and even between its points. */
export type Path = readonly Timed[];

const nowhere: Timed = [0, 0, 0, 0];

export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));
export const lerp = (from: number, to: number, share: number) => from + (to - from) * share;
export const rounded = (value: number, decimals = 1) => Number(value.toFixed(decimals));
export const radians = (angleDeg: number) => (angleDeg * Math.PI) / 180;
export const distance = (a: Flat, b: Flat) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const yawDegOf = (from: Flat, to: Flat) => (Math.atan2(to[0] - from[0], to[1] - from[1]) * 180) / Math.PI;
export const placeOf = ([, east, north, up]: Timed): Enu => [east, north, up];
export const startOf = (path: Path) => (path[0] ?? nowhere)[0];
export const endOf = (path: Path) => (path.at(-1) ?? nowhere)[0];

/** The index of the last item at or before `t`, or 0. */
export function indexAt<T>(items: readonly T[], t: number, timeOf: (item: T) => number): number {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (timeOf(items[middle] as T) <= t) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function positionAt(path: Path, t: number): Enu {
  const index = indexAt(path, t, (point) => point[0]);
  const a = path[index] ?? nowhere;
  const b = path[index + 1] ?? a;
  const share = b[0] > a[0] ? clamp((t - a[0]) / (b[0] - a[0]), 0, 1) : 0;
  return [lerp(a[1], b[1], share), lerp(a[2], b[2], share), lerp(a[3], b[3], share)];
}

export function between(path: Path, fromS: number, toS: number): Enu[] {
  const inner = path.slice(
    indexAt(path, fromS, (point) => point[0]),
    indexAt(path, toS, (point) => point[0]) + 1,
  );
  return [positionAt(path, fromS), ...inner.filter(([t]) => t > fromS && t < toS).map(placeOf), positionAt(path, toS)];
}

export interface Spot {
  t: number;
  position: Enu;
  alongM: number;
  offM: number;
}

/** The point of a path that is nearest on the map. Where laps overlap, the one nearest in time to `aroundS`. */
export function nearestOn(path: Path, point: Flat, aroundS = 0, sameM = 0): Spot {
  const spots: Spot[] = [];
  let alongM = 0;
  path.forEach((a, index) => {
    const b = path[index + 1] ?? a;
    const [east, north] = [b[1] - a[1], b[2] - a[2]];
    const lengthM = Math.hypot(east, north);
    const share = lengthM > 0 ? clamp(((point[0] - a[1]) * east + (point[1] - a[2]) * north) / lengthM ** 2, 0, 1) : 0;
    const position: Enu = [a[1] + east * share, a[2] + north * share, lerp(a[3], b[3], share)];
    spots.push({ t: lerp(a[0], b[0], share), position, alongM: alongM + lengthM * share, offM: distance(position, point) });
    alongM += lengthM;
  });
  const leastM = spots.reduce((least, spot) => Math.min(least, spot.offM), Infinity);
  const samePass = (a: Spot, b: Spot) => Math.abs(a.alongM - b.alongM) <= 2 * (leastM + sameM);
  const near = spots.filter(({ offM }) => offM <= leastM + sameM);
  const passes = near.filter((spot) => !near.some((other) => other.offM < spot.offM && samePass(spot, other)));
  return passes.reduce((best, spot) => (Math.abs(spot.t - aroundS) < Math.abs(best.t - aroundS) ? spot : best));
}

/** How far along its path, on the map, something is at `t`. */
export function distanceAt(path: Path, t: number): number {
  const points = between(path, startOf(path), t);
  return points.reduce((sum, point, index) => sum + distance(points[index - 1] ?? point, point), 0);
}

export function encloses(ring: readonly Flat[], [east, north]: Flat): boolean {
  const crossings = ring.filter((b, index) => {
    const a = ring.at(index - 1) ?? b;
    return a[1] > north !== b[1] > north && east < lerp(a[0], b[0], (north - a[1]) / (b[1] - a[1]));
  });
  return crossings.length % 2 === 1;
}

/** The least of 1, 2, 5, 10, 20... that is at least `value`. */
export function niceAbove(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}
