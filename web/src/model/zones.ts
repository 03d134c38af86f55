import type { Zone } from "./mission";
import { clock } from "./words";

export type ZoneState = "coming" | "active" | "over";

export const hasWindow = ({ from, until }: Zone) => from !== undefined || until !== undefined;

export function zoneStateAt({ from = -Infinity, until = Infinity }: Zone, t: number): ZoneState {
  return t < from ? "coming" : t < until ? "active" : "over";
}

/** The zones look the same from then until `t`, so the map need not be painted again in between. */
export function lastZoneChangeS(zones: readonly Zone[], t: number): number {
  const changes = zones.flatMap(({ from = 0, until = 0 }) => [from, until]);
  return changes.reduce((last, at) => (at <= t ? Math.max(last, at) : last), 0);
}

/** For example "no-fly from 2:00 until 5:00". A start that is past is left out. */
export function windowOf(zone: Zone, t: number): string {
  const state = zoneStateAt(zone, t);
  const until = zone.until === undefined ? "" : ` until ${clock(zone.until)}`;
  if (state === "over") return `open since ${clock(zone.until ?? 0)}`;
  return state === "coming" ? `no-fly from ${clock(zone.from ?? 0)}${until}` : `no-fly${until}`;
}
