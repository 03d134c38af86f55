import type { Colours } from "../model/colours";
import type { PlanFile, PlanFileGap } from "../model/generated";
import { between, endOf, type Flat, niceAbove, placeOf, positionAt, startOf } from "../model/geometry";
import { baseAt, type Mission, type Shot, type Zone } from "../model/mission";
import { windowOf, zoneStateAt } from "../model/zones";
import type { Pen } from "./Pen";
import { boxOf, type Viewport } from "./viewport";

const fewShots = 40;
const leastNamedPx = 48;
const leastSpotPx = 7;

export const gridStepM = (view: Viewport) => niceAbove(56 / view.pixelsPerM);

export function paintGrid(pen: Pen, overTiles: boolean) {
  const { width, height } = pen.view;
  const { west, east, south, north } = boxOf([0, width].flatMap((x) => [0, height].map((y) => pen.view.toLocal(x, y))));
  const stepM = gridStepM(pen.view);
  const stroke = (index: number) => ({
    colour: pen.inks[index % 5 === 0 ? "grid-major" : "grid"],
    width: 1,
    alpha: overTiles ? 0.4 : 1,
  });
  for (let index = Math.ceil(west / stepM); index * stepM < east; index++) {
    pen.line(
      [
        [index * stepM, south],
        [index * stepM, north],
      ],
      stroke(index),
    );
  }
  for (let index = Math.ceil(south / stepM); index * stepM < north; index++) {
    pen.line(
      [
        [west, index * stepM],
        [east, index * stepM],
      ],
      stroke(index),
    );
  }
}

function layerOf({ floor, ceiling }: Zone): string {
  const [low, high] = [
    floor === undefined ? "" : ` from ${Math.round(floor)} m`,
    ceiling === undefined ? "" : ` up to ${Math.round(ceiling)} m`,
  ];
  return low + high;
}

export function nameZone(pen: Pen, polygon: readonly Flat[], lines: string[], colour: string) {
  const { west, east, south, north } = boxOf(polygon);
  if ((east - west) * pen.view.pixelsPerM <= leastNamedPx) return;
  lines.forEach((line, index) => pen.label([(west + east) / 2, (south + north) / 2], line, colour, 8.5 - 17 * index));
}

export const paintOpenZone = (pen: Pen, area: Path2D) => pen.stroke(area, { colour: pen.inks.muted, width: 1.5, dash: [2, 4] });

/** Hatched while it holds, tinted and dashed before, and dotted afterwards. */
function paintNoFly(pen: Pen, zone: Zone, t: number) {
  const area = pen.area([zone.polygon, ...(zone.holes ?? [])]);
  const state = zoneStateAt(zone, t);
  if (state === "over") paintOpenZone(pen, area);
  else if (state === "coming") {
    pen.fill(area, pen.inks.zone, 0.08);
    pen.stroke(area, { colour: pen.inks.zone, width: 2, dash: [6, 4] });
  } else {
    pen.hatch(area, pen.inks.zone);
    pen.stroke(area, { colour: pen.inks.zone, width: 2 });
  }
  if (state === "over") nameZone(pen, zone.polygon, [zone.id, windowOf(zone, t)], pen.inks.muted);
  else nameZone(pen, zone.polygon, [zone.id, [windowOf(zone, t), layerOf(zone)].filter(Boolean).join(",")], pen.inks.zone);
}

/** No-fly zones are hatched and fences dashed, so that they differ by more than colour. */
export function paintVenue(pen: Pen, mission: Mission, t: number) {
  for (const zone of mission.fence) {
    pen.stroke(pen.area([zone.polygon, ...(zone.holes ?? [])]), { colour: pen.inks.fence, width: 2.5, dash: [12, 6] });
    pen.label(zone.polygon[0] ?? [0, 0], `Fence: ${zone.id}${layerOf(zone)}`, pen.inks.fence, 12);
  }
  for (const zone of mission.no_fly) paintNoFly(pen, zone, t);
  for (const { id, position, radius } of mission.landing_spots ?? []) {
    const ring = new Path2D();
    const radiusPx = Math.max(leastSpotPx, radius * pen.view.pixelsPerM);
    ring.arc(...pen.view.toScreen(position), radiusPx, 0, 2 * Math.PI);
    pen.stroke(ring, { colour: pen.inks.good, width: 2.5 });
    pen.dot(position, 2, pen.inks.good);
    pen.label(position, `Landing spot: ${id}`, pen.inks.good, radiusPx + 10);
  }
  for (const { path } of mission.bases) {
    if (path) pen.line(path.map(placeOf), { colour: pen.inks.muted, width: 1.5, dash: [2, 4] });
  }
  // A pale edge sets a route off from the shading.
  for (const { path } of mission.terrain ? mission.targets.filter((target) => !target.virtual) : []) {
    pen.line(path.map(placeOf), { colour: pen.inks.ground, width: 11 });
  }
  for (const target of mission.targets) {
    pen.line(
      target.path.map(placeOf),
      target.virtual ? { colour: pen.inks.muted, width: 1.5, dash: [2, 4] } : { colour: pen.inks.route, width: 7 },
    );
  }
}

/** Of a long list of shots only those near a time are drawn, or they would bury the route. */
export function shotsNear(shots: readonly Shot[], t: number): readonly Shot[] {
  return shots.length <= fewShots ? shots : shots.filter(({ path }) => endOf(path) > t - 30 && startOf(path) < t + 120);
}

export function paintShots(pen: Pen, shots: readonly Shot[]) {
  for (const { path } of shots) {
    pen.line(path.map(placeOf), { colour: pen.inks.shot, width: 1.5 });
    pen.dot(positionAt(path, 0), 3, pen.inks.shot);
  }
}

export function nameShots(pen: Pen, shots: readonly Shot[]) {
  if (pen.view.pixelsPerM < (shots.length <= 12 ? 0.8 : 2)) return;
  for (const { id, path } of shots) pen.label(positionAt(path, 0), id, pen.inks.muted, 13);
}

export function paintGaps(pen: Pen, shots: readonly Shot[], gaps: readonly PlanFileGap[]) {
  const paths = new Map(shots.map(({ id, path }) => [id, path]));
  for (const gap of gaps) {
    const path = paths.get(gap.shot);
    if (path) pen.line(between(path, gap.from, gap.to), { colour: pen.inks.warning, width: 6, dash: [3, 3] });
  }
}

/** What each drone is to fly between two times: solid while it films, dashed in transit. */
export function paintPlan(pen: Pen, plan: PlanFile, colours: Colours, fromS: number, toS: number) {
  for (const { id, segments } of plan.drones) {
    for (const { kind, path } of segments) {
      if (kind === "ground" || endOf(path) <= fromS || startOf(path) >= toS) continue;
      const stretch = between(path, Math.max(fromS, startOf(path)), Math.min(toS, endOf(path)));
      pen.line(
        stretch,
        kind === "film" ? { colour: colours(id), width: 3.5 } : { colour: colours(id), width: 1.75, dash: [6, 5] },
      );
    }
  }
}

/** What the map shows when it is fitted. A fence may be far larger than the event, so it is left out. */
export function extentOf(mission: Mission): Flat[] {
  const paths = [...mission.targets, ...mission.shots].flatMap(({ path }) => path.map(placeOf));
  const zones = paths.length > 0 ? [] : mission.no_fly.flatMap(({ polygon }) => polygon);
  return [
    ...paths,
    ...zones,
    ...mission.bases.map((base) => baseAt(base, 0)),
    ...(mission.landing_spots ?? []).map(({ position }) => position),
  ];
}
