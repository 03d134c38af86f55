import type { Geo } from "../model/frame";
import type { GroundHeight } from "../model/generated";
import { type Flat, rounded } from "../model/geometry";
import { isEntry, isList, type Value } from "../model/mission";

export interface Surveyor {
  heightsAt(places: readonly Flat[]): Promise<GroundHeight[]>;
}

export const tidy = ([east, north]: Flat): [number, number] => [rounded(east), rounded(north)];

/** The height that a position states. With none it stands on the ground, wherever it is. */
export const heightOf = (position: Value | undefined) =>
  isList(position) ? position[2] : isEntry(position) ? (position["up"] ?? position["amsl"]) : undefined;

const metresIn: Record<string, number | undefined> = { km: 1000, ft: 0.3048, m: 1 };

/** A height may be typed with a unit. It is written in metres once it changes. */
export function raised(height: Value, riseM: number): Value {
  const [, amount, unit = "m"] = typeof height === "string" ? (/^(.*?)(km|ft|m)?$/.exec(height.trim().toLowerCase()) ?? []) : [];
  const heightM = Number(amount ?? height) * (metresIn[unit] ?? 1);
  if (riseM === 0) return height;
  if (!Number.isFinite(heightM)) throw new Error("Its height is not a number of metres, so it cannot follow the ground.");
  return rounded(heightM + riseM, 3);
}

/** A position, moved on the map to where the ground is `riseM` higher. It stays in latitude and longitude if it was. */
export function moved(position: Value | undefined, to: Flat, riseM: number, toGeo: (point: Flat) => Geo): Value {
  const height = heightOf(position);
  if (!isEntry(position)) return height === undefined ? tidy(to) : [...tidy(to), raised(height, riseM)];
  const { lat, lon } = toGeo(to);
  const lifted = height !== undefined && { [position["up"] === undefined ? "amsl" : "up"]: raised(height, riseM) };
  return { ...position, lat: rounded(lat, 7), lon: rounded(lon, 7), ...lifted };
}

/**
 * How much higher the ground is at `to`. Terrain is read only round what a mission holds, so for a far place
 * `widened` gives the ground of the mission as it would be after the move.
 */
export async function riseM(from: Flat, to: Flat, ground: Surveyor, widened: () => Promise<Surveyor>): Promise<number> {
  const [before, near] = await ground.heightsAt([from, tidy(to)]);
  const [after] = near?.beyond_grid ? await (await widened()).heightsAt([to]) : [near];
  if (!before || !after) throw new Error("Cinefleet did not say how high the ground is.");
  return after.foot_m - before.foot_m;
}
