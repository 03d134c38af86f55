import { expect, test } from "vitest";
import type { Zone } from "./mission";
import { lastZoneChangeS, windowOf, zoneStateAt } from "./zones";

const finish: Zone = { id: "finish", polygon: [], from: 120, until: 300 };

test("a zone holds from its start up to its end", () => {
  expect([119, 120, 299, 300].map((t) => zoneStateAt(finish, t))).toEqual(["coming", "active", "active", "over"]);
  expect([0, 200, 400].map((t) => windowOf(finish, t))).toEqual([
    "no-fly from 2:00 until 5:00",
    "no-fly until 5:00",
    "open since 5:00",
  ]);
});

test("the map is painted again only when a zone begins or ends", () => {
  const zones = [finish, { id: "stand", polygon: [] }];
  expect([5, 119, 120, 250, 9000].map((t) => lastZoneChangeS(zones, t))).toEqual([0, 0, 120, 120, 300]);
});
