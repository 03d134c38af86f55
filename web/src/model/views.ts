// The JSON topics of docs/mqtt.md.
import type { Enu } from "./geometry";
import type { Take } from "./plan";

export type MissionPhase = "planning" | "preparing" | "ready" | "running" | "holding" | "recalled" | "finished";
export type FlightPhase =
  "unready" | "ready" | "awaiting_crew" | "taking_off" | "transit" | "filming" | "holding" | "returning" | "landing" | "manual";
export type Severity = "info" | "warning" | "alarm";

export interface ShotView {
  id: string;
  start_s: number;
  end_s: number;
  planned: Take[];
  filmed: Take[];
}

export interface CrewTask {
  kind: "launch" | "land" | "swap" | "confirm_swap" | "hand_back" | "trigger";
  at_s: number;
  drone?: string;
  text: string;
}

export interface Alert {
  severity: Severity;
  code: string;
  subject?: string;
  text: string;
  clock_s: number;
}

export interface MissionView {
  name: string;
  run_id: string;
  rehearsal: boolean;
  phase: MissionPhase;
  clock_s: number;
  mission_s?: number;
  plan_revision: number;
  replans: number;
  last_replan?: string;
  requested_s: number;
  planned_s: number;
  filmed_s: number;
  waiting_for: string[];
  events: { id: string; at_s: number; triggered: boolean }[];
  shots: ShotView[];
  tasks: CrewTask[];
  alerts: Alert[];
}

export interface Check {
  name: string;
  grade: "pass" | "warning" | "fail";
  text: string;
}

export interface DroneView {
  id: string;
  online: boolean;
  link_age_s?: number;
  in_service: boolean;
  phase: FlightPhase;
  diversion: "none" | "hold" | "recall" | "battery" | "land_now";
  /** The operator's hold, recall or land now, which stands until the operator resumes. */
  restraint: "none" | "hold" | "recall" | "land_now";
  airborne: boolean;
  position?: Enu;
  velocity: Enu;
  camera: { yaw_deg: number; pitch_deg: number };
  battery?: number;
  battery_to_home: number;
  battery_needed: number;
  voltage_v?: number;
  endurance_s: number;
  base?: string;
  shot?: string;
  recording: boolean;
  on_shot: boolean;
  has_plan: boolean;
  preflight: Check[];
}

export interface TargetView {
  id: string;
  virtual: boolean;
  position: Enu;
  fix_age_s?: number;
  late_s: number;
  off_route: boolean;
}
