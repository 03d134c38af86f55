import { batch, computed, signal } from "@preact/signals";
import { Ground } from "../ground/Ground";
import { coloursOf } from "../model/colours";
import type { DesignScene, DesignStep, DraftGround, PlanFile, Problem as SentProblem } from "../model/generated";
import type { Mission } from "../model/mission";
import { messageOf } from "../model/words";
import { ask, call, silence } from "../shell/api";
import type { Draft } from "./draft";

export type Problem = Pick<SentProblem, "line" | "key" | "cause">;
export type Scene = Omit<DesignScene, "mission"> & { mission: Mission };

type With<Key extends keyof DesignStep> = Required<Pick<DesignStep, Key>>;

/** The lines of the coordinator's answer, in the order in which they come. */
type Step =
  | ({ step: "read"; scene?: Scene } & With<"problems" | "remarks">)
  | ({ step: "quick" | "best" } & With<"plan">)
  | ({ step: "spare" } & With<"filmed">)
  | ({ step: "failed" } & With<"cause">);

/** The last mission that could be read. It stays on the screen while an edit has a mistake. */
export const scene = signal<Scene | undefined>(undefined);
export const plan = signal<PlanFile | undefined>(undefined);
export const problems = signal<Problem[]>([]);
export const remarks = signal<Problem[]>([]);

const groundAt = ({ id }: DraftGround) => new Ground(`design/ground/${id}`);
export const ground = computed(() => scene.value && groundAt(scene.value.ground));
export const groundOfDraft = async ({ name, text, files }: Draft) => groundAt(await ask("design/ground", { name, text, files }));

/** What would be filmed with one more drone. */
export const withSpareS = signal<number | undefined>(undefined);

/** How far the answer to the newest edit has come. */
export const progress = signal<"sent" | Step["step"]>("sent");
export const isCurrent = computed(() => progress.value === "quick" || progress.value === "best" || progress.value === "spare");

const droneIds = computed(() => JSON.stringify(scene.value?.mission.drones.map(({ id }) => ({ id })) ?? []));
export const colours = computed(() => coloursOf(JSON.parse(droneIds.value) as { id: string }[]));

/** Plans the draft. The function that it returns calls that off. */
export function startPlanning({ text, files }: Draft): () => void {
  const asking = new AbortController();
  progress.value = "sent";
  follow({ text, files }, asking.signal).catch((fault: unknown) => {
    if (!asking.signal.aborted) take({ step: "failed", cause: fault instanceof TypeError ? silence : messageOf(fault) });
  });
  return () => asking.abort();
}

async function follow(body: object, signal: AbortSignal) {
  const reader = (await call("design/plan", body, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk?.value !== undefined && !signal.aborted; chunk = await reader?.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) take(JSON.parse(line) as Step);
  }
}

function take(next: Step) {
  batch(() => {
    progress.value = next.step;
    if (next.step === "read") {
      problems.value = next.problems;
      remarks.value = next.remarks;
      withSpareS.value = undefined;
      if (next.scene) scene.value = next.scene;
      else progress.value = "failed";
    } else if (next.step === "failed") problems.value = [{ line: 0, key: "", cause: next.cause }];
    else if (next.step === "spare") withSpareS.value = next.filmed;
    else plan.value = next.plan;
  });
}
