// What the coordinator last said, and how far it can be trusted.
import { computed, signal } from "@preact/signals";
import { Fleet, staleAfterS } from "../fleet/Fleet";
import { Ground } from "../ground/Ground";
import { login, session } from "../shell/session";

export const live = new Fleet(new Ground("live"));
export const socket = signal<"opening" | "open" | "closed" | "refused">("opening");

/** Since the last state that did not come from the broker's store. */
export const silentS = signal(0);

export const linkState = computed(() => {
  if (socket.value === "refused") return "refused";
  if (socket.value === "closed" || silentS.value > staleAfterS) return "lost";
  return socket.value === "open" && live.state.value ? "live" : "connecting";
});

export const isOperator = computed(
  () => session.value.root !== undefined && login.value?.user === "operator" && socket.value !== "refused",
);
export const isRehearsal = computed(() => live.state.value?.rehearsal ?? session.value.rehearsal ?? false);
export const isSkyKeptClear = computed(() => live.state.value?.sky !== undefined);
