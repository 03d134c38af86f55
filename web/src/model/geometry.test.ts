import { expect, test } from "vitest";
import { coloursOf } from "./colours";
import { Frame } from "./frame";
import { distanceAt, nearestOn, type Path } from "./geometry";
import { clock, percent } from "./words";

test("a hundredth of a degree has its WGS84 length", () => {
  const frame = new Frame({ lat: 45, lon: 7 });
  expect(frame.toLocal({ lat: 45.01, lon: 7 })[1]).toBeCloseTo(1111.32, 1);
  expect(frame.toLocal({ lat: 45, lon: 7.01 })[0]).toBeCloseTo(788.47, 1);
});

test.each([0, 37, -60, 78])("a point 50 km out comes back to within a millimetre at latitude %d", (lat) => {
  const frame = new Frame({ lat, lon: 179.9, amsl: 900 });
  const [east, north] = frame.toLocal(frame.toGeo([40_000, -30_000]));
  expect(Math.hypot(east - 40_000, north + 30_000)).toBeLessThan(0.001);
});

test("on a road that is ridden out and back, the pass nearer in time is picked", () => {
  const path: Path = [
    [0, 0, 0, 0],
    [10, 100, 0, 0],
    [20, 0, 1, 0],
  ];
  expect(nearestOn(path, [30, 0], 0, 5).alongM).toBeCloseTo(30);
  expect(nearestOn(path, [30, 0], 19, 5).alongM).toBeCloseTo(170, 1);
  expect(distanceAt(path, 15)).toBeCloseTo(150, 1);
});

test("coverage reads 100% only when nothing is missing", () => {
  expect([percent(9999, 10_000), percent(210, 210), percent(0, 0)]).toEqual(["99.9%", "100%", "–"]);
});

test("times read as a crew says them", () => expect([80, 3680, -5].map(clock)).toEqual(["1:20", "1:01:20", "−0:05"]));

test("ten drones get ten colours, whatever they are called", () => {
  const drones = ["constructor", "Red", "blue", ...Array.from({ length: 7 }, (_, index) => `d${index}`)].map((id) => ({ id }));
  const colours = coloursOf(drones);
  expect(new Set(drones.map(({ id }) => colours(id))).size).toBe(10);
});
