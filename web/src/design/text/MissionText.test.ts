import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { isEntry, isList, type Value } from "../../model/mission";
import { type Change, changed, type KeyPath, MissionText } from "./MissionText";

const edit = (text: string, ...changes: Change[]) => new MissionText(text).edited(changes).text;

describe("an edit touches only its own characters", () => {
  test.each<[string, string, Change, string]>([
    ["a number", "a:   1.50   # why\nb: 1:30\n", [["a"], 2], "a:   2   # why\nb: 1:30\n"],
    [
      "a new key in a flow mapping",
      "s:\n  - {id: a}  # why\n",
      [
        ["s", 0, "left"],
        [1, 2],
      ],
      "s:\n  - {id: a, left: [1, 2]}  # why\n",
    ],
    [
      "a new key in a block mapping",
      "s:\n- id: a # why\n\n# next\nt: 1\n",
      [["s", 0, "x"], 1],
      "s:\n- id: a # why\n  x: 1\n\n# next\nt: 1\n",
    ],
    ["a new list", "a: 1", [["s", 0], { id: "a" }], "a: 1\ns:\n  - {id: a}"],
    ["an empty list", "s: []\nt: 1\n", [["s", 0], { id: "a" }], "s:\n  - {id: a}\nt: 1\n"],
    ["a key with no value", "s:\nt: 1\n", [["s", 0], { id: "a" }], "s:\n  - {id: a}\nt: 1\n"],
    [
      "an entry removed",
      "s:\n  # one\n  - a\n  # two\n  - b\n  - c\n",
      [["s", 1], undefined],
      "s:\n  # one\n  - a\n  # two\n  - c\n",
    ],
    ["Windows line ends", "s:\r\n  - a\r\n", [["s", 1], "b"], "s:\r\n  - a\r\n  - b\r\n"],
    ["JSON", '{\n  "a": 1\n}', [["b"], { c: "d" }], '{\n  "a": 1,\n  "b": {"c":"d"}\n}'],
    ["text that looks like syntax", "s: {id: a}", [["s", "id"], "x, y: #z"], 's: {id: "x, y: #z"}'],
    ["an alias, which gets its own copy", "a: &r [1, 2]\nb: *r\n", [["b", 0], 5], "a: &r [1, 2]\nb: [5, 2]\n"],
    ["an anchor, which its aliases follow", "a: &r [1, 2]\nb: *r\n", [["a", 0], 5], "a: &r [5, 2]\nb: *r\n"],
    ["an anchor removed", "s:\n  - {r: &r [1, 2]}\n  - {r: *r}\n", [["s", 0], undefined], "s:\n  - {r: [1, 2]}\n"],
  ])("%s", (_, before, change, after) => expect(edit(before, change)).toBe(after));
});

test("text that does not parse is refused", () => expect(() => edit("a: 1\nb: [1", [["b"], 1])).toThrow(/^Line 2 /));

const mission = {
  cinefleet: 1,
  margins: "none",
  bases: [{ id: "pit", position: [0, 0, 0] }],
  shots: [
    { id: "a", type: "chase", behind: [20, 10] },
    { id: "b", look_at: { lat: 1, lon: 2 } },
    {
      id: "c-d",
      path: [
        [0, 1, 2, 3],
        [4, 5, 6, 7],
      ],
    },
  ],
};

const pathsIn = (data: Value | undefined, path: KeyPath = []): KeyPath[] => {
  if (isList(data)) {
    return [[...path, data.length], ...data.flatMap((item, index) => [[...path, index], ...pathsIn(item, [...path, index])])];
  }
  return isEntry(data)
    ? [[...path, "new"], ...Object.keys(data).flatMap((key) => [[...path, key], ...pathsIn(data[key], [...path, key])])]
    : [];
};

test.each([
  ["block YAML", stringify(mission)],
  ["block YAML with unindented lists", stringify(mission, { indentSeq: false })],
  ["block YAML with CRLF and comments", stringify(mission).replaceAll("\n", " # note\r\n")],
  ["flow YAML", stringify(mission, { collectionStyle: "flow", lineWidth: 40 })],
  ["compact JSON", JSON.stringify(mission)],
  ["indented JSON", JSON.stringify(mission, null, 2)],
])("every change at every place of %s means what it says", (_, text) => {
  const before = new MissionText(text);
  for (const path of pathsIn(mission)) {
    for (const value of [undefined, 7, "two words", [1, 2], [{ id: "x" }]]) {
      const after = before.edited([[path, value]]);
      expect(after.data, `${path.join(".")} = ${JSON.stringify(value)}`).toEqual(changed(mission, path, value));
      if (text.includes('"cinefleet"')) expect(JSON.parse(after.text)).toEqual(after.data);
    }
  }
});
