import { expect, test } from "vitest";
import { maskOf } from "./shading";

test("level ground takes no ink, and a slope only that of its side", () => {
  const opacities = (side: "shadow" | "light") => [...maskOf(Uint8Array.of(28, 128, 178), side)].filter((_, at) => at % 4 === 3);
  expect(opacities("shadow")).toEqual([200, 0, 0]);
  expect(opacities("light")).toEqual([0, 0, 100]);
});
