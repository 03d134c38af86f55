import { expect, test } from "vitest";
import type { Flat } from "../model/geometry";
import { moved, riseM, type Surveyor } from "./moving";

const toGeo = ([east, north]: Flat) => ({ lat: north / 1e5, lon: east / 1e5 });

/** It rises by 1 m in 4 to the east, as far as it was read. */
const slopeTo = (edgeM: number): Surveyor => ({
  heightsAt: (places) =>
    Promise.resolve(
      places.map(([east]) => ({ foot_m: Math.min(east, edgeM) / 4, ground_m: 0, safe_m: 0, beyond_grid: east > edgeM })),
    ),
});

test("a height rises with the ground, in the form in which it was given", () => {
  expect(moved([0, 0, 12], [140, 3], 35, toGeo)).toEqual([140, 3, 47]);
  expect(moved([0, 0, "100 ft"], [140, 3], -35, toGeo)).toEqual([140, 3, -4.52]);
  expect(moved({ lat: 0, lon: 0, amsl: 800 }, [100, 0], 268, toGeo)).toEqual({ lat: 0, lon: 0.001, amsl: 1068 });
  expect(moved({ lat: 0, lon: 0, up: 0 }, [100, 0], 268, toGeo)).toEqual({ lat: 0, lon: 0.001, up: 268 });
});

test("a position with no height gets none, and level ground leaves a height as typed", () => {
  expect(moved([0, 0], [140, 3], 35, toGeo)).toEqual([140, 3]);
  expect(moved({ lat: 0, lon: 0 }, [100, 0], 35, toGeo)).toEqual({ lat: 0, lon: 0.001 });
  expect(moved([0, 0, "100 ft"], [140, 3], 0, toGeo)).toEqual([140, 3, "100 ft"]);
});

test("a height that cannot be read is not moved under the ground", () => {
  expect(() => moved([0, 0, "high"], [140, 3], 35, toGeo)).toThrow("height");
});

test("more terrain is read only for a place beyond the grid", async () => {
  expect(await riseM([40, 0], [180, 0], slopeTo(1500), () => Promise.reject(new Error("Not needed.")))).toBe(35);
  expect(await riseM([40, 0], [2040, 0], slopeTo(1500), () => Promise.resolve(slopeTo(4000)))).toBe(500);
});
