import { computed, signal } from "@preact/signals";
import type { Ground } from "../ground/Ground";
import { coloursOf } from "../model/colours";
import type { DroneView, MissionView, PlanFile, TargetView } from "../model/generated";
import type { Mission } from "../model/mission";

/** The state comes five times a second, and telemetry ten. */
export const staleAfterS = 2.5;

export const isSilent = (drone: DroneView) => !drone.online || (drone.link_age_s ?? Infinity) > staleAfterS;

/** What the coordinator said at one instant: the present in Live, and the scrubber's time in Review. */
export class Fleet {
  readonly state = signal<MissionView | undefined>(undefined);
  readonly mission = signal<Mission | undefined>(undefined);
  readonly plan = signal<PlanFile | undefined>(undefined);
  readonly telemetry = signal<ReadonlyMap<string, DroneView>>(new Map());
  readonly targets = signal<TargetView[]>([]);

  readonly missionS = computed(() => this.state.value?.mission_s);
  readonly drones = computed(() => this.mission.value?.drones.flatMap(({ id }) => this.telemetry.value.get(id) ?? []) ?? []);
  private readonly liftedNames = computed(() =>
    this.state.value?.lifted_zones?.map(({ id, at_s }) => `${at_s} ${id}`).join("\n"),
  );

  /** The same list from state to state, until a zone is lifted or forgotten. */
  readonly liftedZones = computed(() => (this.liftedNames.value && this.state.peek()?.lifted_zones) || []);
  readonly colours = computed(() => coloursOf(this.mission.value?.drones ?? []));

  constructor(readonly ground: Ground) {}
}
