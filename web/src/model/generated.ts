// The JSON that the coordinator reads and writes. Do not edit: change the C# type, and run build/generate.
import type * as geometry from "./geometry";

export interface Alert {
  severity: Severity;
  code: string;
  subject?: string;
  text: string;
  clock_s: number;
}

export interface Attachment {
  name: string;
  bytes: string;
}

export interface Bearing {
  yaw_deg: number;
  pitch_deg: number;
}

export interface Coverage {
  requested: number;
  filmed: number;
  bound: number;
}

export interface CrewTask {
  kind: CrewTaskKind;
  at_s: number;
  drone?: string;
  base?: string;
  text: string;
}

export type CrewTaskKind = "launch" | "land" | "swap" | "confirm_swap" | "hand_back" | "trigger" | "confirm_down";

export interface DescentView {
  drone: string;
  place: string;
  spot?: geometry.Flat;
  down_in_s: number;
}

export interface DesignScene {
  mission: object;
  aims: Record<string, geometry.Path | undefined>;
  ground: DraftGround;
  warnings: string[];
}

export interface DesignStep {
  step: string;
  problems?: Problem[];
  remarks?: Problem[];
  scene?: DesignScene;
  plan?: PlanFile;
  filmed?: number;
  cause?: string;
}

export type Diversion = "none" | "hold" | "recall" | "battery" | "land_now";

export interface DraftGround {
  id: string;
  is_level: boolean;
}

export interface DroneView {
  id: string;
  clock_s: number;
  online: boolean;
  link_age_s?: number;
  in_service: boolean;
  phase: FlightPhase;
  diversion: Diversion;
  airborne: boolean;
  position?: geometry.Enu;
  lat?: number;
  lon?: number;
  velocity: geometry.Enu;
  heading_deg: number;
  camera: Bearing;
  battery?: number;
  battery_to_home: number;
  battery_needed: number;
  voltage_v?: number;
  endurance_s: number;
  base?: string;
  shot?: string;
  recording: boolean;
  on_shot: boolean;
  plan_revision: number;
  has_plan: boolean;
  version?: string;
  preflight: PreflightCheck[];
  restraint: Diversion;
  status?: StatusName;
  faults?: string[];
  guard?: string;
  limits_unmet?: boolean;
  lacks?: string[];
  kept_air?: geometry.Flat[][];
}

export interface DroppedFileInfo {
  kind: string;
  name: string;
  text?: string;
  imported: boolean;
  remarks?: string[];
  start?: OriginCandidate;
  timed: boolean;
}

export interface EventView {
  id: string;
  at_s: number;
  triggered: boolean;
}

export type FlightPhase =
  | "unready"
  | "ready"
  | "awaiting_crew"
  | "taking_off"
  | "transit"
  | "filming"
  | "holding"
  | "returning"
  | "landing"
  | "manual";

export type GapReason =
  | "no_free_drone"
  | "battery"
  | "too_fast"
  | "in_zone"
  | "too_close"
  | "out_of_reach"
  | "hand_over"
  | "hidden";

export type Grade = "pass" | "warning" | "fail";

export interface GroundHeight {
  ground_m: number;
  safe_m: number;
  foot_m: number;
  beyond_grid: boolean;
}

export interface JournalEntry {
  clock_s: number;
  kind: JournalEntryKind;
  subject?: string;
  text: string;
}

export type JournalEntryKind = "run" | "request" | "order" | "refusal" | "plan" | "launch" | "landing" | "alert";

export type LiftCause = "ground" | "people" | "sight" | "zone" | "shot" | "climb" | "descent";

export interface LiftedZoneView {
  id: string;
  at_s: number;
  outline: geometry.Flat[];
}

export interface MissionDraft {
  text: string;
  files: Attachment[];
  name: string;
  was: string;
}

export type MissionPhase = "planning" | "preparing" | "ready" | "running" | "holding" | "recalled" | "finished";

export interface MissionSource {
  name: string;
  path: string;
  writable: boolean;
  text?: string;
  files: Attachment[];
}

export interface MissionView {
  cinefleet: number;
  name: string;
  run_id: string;
  rehearsal: boolean;
  phase: MissionPhase;
  clock_s: number;
  epoch_s?: number;
  mission_s?: number;
  plan_revision: number;
  mission_revision: number;
  replans: number;
  last_replan?: string;
  requested_s: number;
  planned_s: number;
  filmed_s: number;
  waiting_for: string[];
  events: EventView[];
  shots: ShotView[];
  tasks: CrewTask[];
  alerts: Alert[];
  sky?: SkyView;
  lifted_zones?: LiftedZoneView[];
}

export interface OpenJournal {
  id: string;
  runs: RunSummary[];
}

export type OperatorAction =
  | "preflight"
  | "start"
  | "get_ready"
  | "hold"
  | "resume"
  | "recall"
  | "land_now"
  | "confirm_swap"
  | "hand_back"
  | "out_of_service"
  | "in_service"
  | "trigger"
  | "add_shot"
  | "change_shot"
  | "drop_shot"
  | "replan"
  | "finish"
  | "confirm_down"
  | "add_zone"
  | "lift_zone"
  | "clear_sky";

export interface OperatorReply {
  client: string;
  sequence: number;
  accepted: boolean;
  text: string;
}

export interface OperatorRequest {
  client: string;
  sequence: number;
  deadline_s: number;
  action: OperatorAction;
  run_id?: string;
  drone?: string;
  event?: string;
  in_s: number;
  at_s?: number;
  shot?: unknown;
  shot_id?: string;
  zone?: unknown;
  zone_id?: string;
  force: boolean;
}

export interface OriginCandidate {
  lat: number;
  lon: number;
  amsl?: number;
}

export interface PlanFile {
  cinefleet: number;
  requested: number;
  filmed: number;
  bound: number;
  optimal: boolean;
  weighted: Coverage;
  planning_ms: number;
  gaps: PlanFileGap[];
  drones: PlanFileDrone[];
  bends?: PlanFileBend[];
  lifts?: PlanFileLift[];
  in_frame?: PlanFileIntruder[];
  warnings?: string[];
}

export interface PlanFileBend {
  shot: string;
  from: number;
  to: number;
  by: number;
}

export interface PlanFileDrone {
  id: string;
  segments: PlanFileSegment[];
}

export interface PlanFileGap {
  shot: string;
  from: number;
  to: number;
  reason: GapReason;
  advice: string;
}

export interface PlanFileIntruder {
  shot: string;
  from: number;
  to: number;
  drone: string;
}

export interface PlanFileLift {
  shot: string;
  from: number;
  to: number;
  by: number;
  cause: LiftCause;
}

export interface PlanFileSegment {
  kind: SegmentKind;
  shot?: string;
  base?: string;
  path: geometry.Path;
}

export interface PreflightCheck {
  name: string;
  grade: Grade;
  text: string;
}

export interface Problem {
  line: number;
  column: number;
  key: string;
  cause: string;
  key_and_cause: string;
}

export interface Relief {
  south_west: geometry.Flat;
  pixel_m: number;
  columns: number;
  rows: number;
  shades: string;
}

export interface RunSummary {
  run_id: string;
  name: string;
  mission_hash: string;
  rehearsal: boolean;
  from_clock_s: number;
  to_clock_s: number;
  epoch_s?: number;
  finished: boolean;
}

export type SegmentKind = "ground" | "takeoff" | "transit" | "film" | "landing";

export type Severity = "info" | "warning" | "alarm";

export interface ShotView {
  id: string;
  start_s: number;
  end_s: number;
  planned: TakeView[];
  filmed: TakeView[];
}

export interface SkyView {
  clear: boolean;
  down_in_s?: number;
  still_up: string[];
  descents: DescentView[];
  detail: string;
}

export type StatusName =
  | "available"
  | "spare"
  | "awaiting_plan"
  | "planned"
  | "on_older_plan"
  | "stranded"
  | "held"
  | "recalled"
  | "told_to_land"
  | "out_of_service"
  | "lost"
  | "down";

export interface TakeView {
  drone: string;
  from_s: number;
  to_s: number;
}

export interface TargetView {
  id: string;
  clock_s: number;
  virtual: boolean;
  position: geometry.Enu;
  fix_age_s?: number;
  distance_m: number;
  route_m: number;
  speed_mps: number;
  late_s: number;
  off_route: boolean;
}
