import { expect, test } from "vitest";
import type { Entry, Mission, Shot } from "../model/mission";
import { recued, retimed } from "./shotEdits";

const shotWith = (cue: Entry): Shot => ({
  id: "b",
  type: "chase",
  target: "rider",
  path: [
    [50, 0, 0, 8],
    [70, 100, 0, 8],
  ],
  ...cue,
});

const mission: Mission = {
  name: "Ride",
  margins: {},
  planner: {},
  bases: [],
  drones: [],
  no_fly: [],
  fence: [],
  events: [{ id: "go", time: 30 }],
  targets: [
    {
      id: "rider",
      path: [
        [10, 0, 0, 0],
        [110, 500, 0, 0],
      ],
    },
  ],
  shots: [
    {
      id: "a",
      type: "lead",
      path: [
        [20, 0, 0, 8],
        [45, 0, 0, 8],
      ],
    },
  ],
};

test.each<[Entry, number, Entry]>([
  [{ start: 50 }, 10, { start: 60 }],
  [{ start: 50 }, -80, { start: 0 }],
  [{ after: "a", delay: 5 }, 10, { delay: 15 }],
  [{ event: "go", delay: 20 }, -20, { delay: undefined }],
  [{ at_distance: 200 }, 10, { at_distance: 250 }],
  [{ at_distance: 200 }, 100, { delay: 100 }],
])("a shot cued by %j and moved by %d s keeps its kind of cue", (cue, laterS, patch) => {
  expect(retimed(mission, cue, shotWith(cue), laterS, 0)).toStrictEqual(patch);
});

test("a shot that is given another cue keeps its time", () => {
  const cues = (["after", "event", "at_distance", "start"] as const).map((cue) => recued(mission, shotWith({}), cue));
  expect(cues).toEqual([{ after: "a", delay: 5 }, { event: "go", delay: 20 }, { at_distance: 200 }, { start: 50 }]);
});
