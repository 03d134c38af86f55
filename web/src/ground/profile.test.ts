import { expect, test } from "vitest";
import type { PlanFileSegment } from "../model/generated";
import type { Timed } from "../model/geometry";
import { flightsOf, lowestOf, overSafeM, profileOf, stationsOf } from "./profile";

const segment = (kind: PlanFileSegment["kind"], ...path: Timed[]): PlanFileSegment => ({ kind, path });

const flight = [
  segment("takeoff", [10, 0, 0, 0], [15, 0, 0, 3]),
  segment("transit", [15, 0, 0, 3], [25, 0, 0, 40], [65, 400, 0, 40]),
  segment("film", [65, 400, 0, 40], [75, 500, 0, 40]),
  segment("landing", [75, 500, 0, 40], [95, 500, 0, 0]),
];

test("stays on the ground part the flights", () => {
  const stay = segment("ground", [0, 0, 0, 0]);
  expect(flightsOf([stay, ...flight, stay, ...flight, stay])).toEqual([flight, flight]);
  expect(flightsOf([stay])).toEqual([]);
});

test("the lowest point is a ridge between two corners, and not the climb from the pad", () => {
  const stations = stationsOf(flight);
  const heights = stations.map(({ position: [east] }) => {
    const groundM = Math.max(0, 30 - Math.abs(east - 250));
    return { ground_m: groundM, safe_m: groundM + 6, foot_m: groundM, beyond_grid: false };
  });
  const lowest = lowestOf(profileOf(stations, heights));
  expect(lowest?.t).toBeCloseTo(50);
  expect(lowest && overSafeM(lowest)).toBeCloseTo(4);
});

test("a long, winding flight needs no more places than one request takes", () => {
  const path = Array.from({ length: 30_000 }, (_, t): Timed => [t, 7 * t, 5 * (t % 2), 30]);
  const stations = stationsOf([{ kind: "film", path }]);
  expect(stations.length).toBeLessThanOrEqual(5000);
  expect([stations[0]?.t, stations.at(-1)?.t]).toEqual([0, 29_999]);
});
