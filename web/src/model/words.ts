import type { FlightPhase } from "./generated";
import { rounded } from "./geometry";

/** 1:20, or 1:01:20. */
export function clock(seconds: number): string {
  const whole = Math.floor(Math.abs(seconds) + 0.001);
  const two = (value: number) => String(value % 60).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  return `${seconds <= -1 ? "−" : ""}${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes)}`}:${two(whole)}`;
}

export const seconds = (value: number) => `${rounded(value)} s`;
export const metres = (value: number) => (Math.abs(value) < 1000 ? `${rounded(value)} m` : `${rounded(value / 1000, 2)} km`);
export const count = (howMany: number, noun: string) => `${howMany} ${noun}${howMany === 1 ? "" : "s"}`;

/** Rounded down, so that 100% means all of it. */
export const percent = (part: number, whole: number) => (whole > 0 ? `${Math.floor((1000 * part) / whole + 0.001) / 10}%` : "–");

/** `no_free_drone` as "No free drone". */
export const sentence = (name: string) => name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");

export const flightPhases: Record<FlightPhase, string> = {
  unready: "Not ready",
  ready: "On its pad",
  awaiting_crew: "Waiting for crew",
  taking_off: "Taking off",
  transit: "In transit",
  filming: "Filming",
  holding: "Holding",
  returning: "Returning",
  landing: "Landing",
  manual: "Pilot has it",
};

export const messageOf = (fault: unknown) => (fault instanceof Error ? fault.message : String(fault));
