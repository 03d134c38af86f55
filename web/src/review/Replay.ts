import { batch, effect, signal } from "@preact/signals";
import { Fleet } from "../fleet/Fleet";
import { Ground } from "../ground/Ground";
import type { DroneView, MissionView, OpenJournal, PlanFile, RunSummary, TargetView } from "../model/generated";
import type { Mission } from "../model/mission";
import { ask } from "../shell/api";
import { complain } from "../shell/Toasts";

interface Stamped<T> {
  clock_s: number;
  view: T;
}

interface Instant {
  state?: Stamped<MissionView>;
  drones?: Stamped<DroneView[]>;
  targets?: Stamped<TargetView[]>;
  plan?: Stamped<PlanFile>;
  mission?: Stamped<Mission>;
}

const leastGapMs = 60;

/** One run, at the scrubber's time. */
export class Replay {
  readonly fleet: Fleet;
  readonly time = signal(0);
  readonly path: string;

  /** The fleet time of the timeline's 0. A run that never started is shown from its first record. */
  readonly zeroS: number;

  /** The clock of each view that is on show, so that the coordinator sends only what has changed. */
  private readonly held = new Map<string, number>();
  private shownS: number | undefined;
  private asking = false;

  constructor(
    journal: OpenJournal,
    readonly run: RunSummary,
  ) {
    this.path = `review/${journal.id}/${encodeURIComponent(run.run_id)}`;
    this.fleet = new Fleet(new Ground(this.path));
    this.zeroS = run.epoch_s ?? run.from_clock_s;
  }

  get endS(): number {
    return Math.max(0, this.run.to_clock_s - this.zeroS);
  }

  /** Follows the scrubber, until the function that it returns is called. */
  follow(): () => void {
    return effect(() => {
      if (this.time.value !== this.shownS) this.catchUp().catch(complain);
    });
  }

  /** One request at a time, always for the newest time. */
  private async catchUp() {
    if (this.asking) return;
    this.asking = true;
    try {
      while (this.shownS !== this.time.peek()) {
        this.shownS = this.time.peek();
        const query = new URLSearchParams(
          [["at", this.zeroS + this.shownS] as const, ...this.held].map(([key, value]) => [key, String(value)]),
        );
        this.show(await ask<Instant>(`${this.path}/instant?${query.toString()}`));
        await new Promise((resolve) => setTimeout(resolve, leastGapMs));
      }
    } finally {
      this.asking = false;
    }
  }

  private show(instant: Instant) {
    const { state, drones, targets, plan, mission } = instant;
    for (const [name, { clock_s }] of Object.entries(instant) as [string, Stamped<unknown>][]) this.held.set(name, clock_s);
    batch(() => {
      if (state) this.fleet.state.value = state.view;
      if (drones) this.fleet.telemetry.value = new Map(drones.view.map((drone) => [drone.id, drone]));
      if (targets) this.fleet.targets.value = targets.view;
      if (plan) this.fleet.plan.value = plan.view;
      if (mission) this.fleet.mission.value = mission.view;
    });
  }
}
