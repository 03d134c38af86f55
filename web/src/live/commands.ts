import type { OperatorReply, OperatorRequest } from "../model/generated";
import { closeDialog, confirmFirst, type Question } from "../shell/Dialog";
import { complain, tell } from "../shell/Toasts";
import { awaited, clientName, publish } from "./link";
import { isRehearsal, live, silentS } from "./status";

/** What a button asks for. `send` adds the rest. */
export type Request = Pick<OperatorRequest, "action"> & Partial<OperatorRequest>;

const patienceS = 8;

/** A rehearsal's clock may run many times faster than the page's, so it gets the longest life that is allowed. */
const rehearsalLifeS = 59;

let sequence = 0;

/** Resolves with the coordinator's answer, or with a refusal of our own if there is none. */
export function send(request: Request): Promise<OperatorReply> {
  const [now, number] = [live.state.value, ++sequence];
  return new Promise<OperatorReply>((resolve) => {
    const fail = (text: string) => resolve({ client: clientName, sequence: number, accepted: false, text });
    const lifeS = isRehearsal.value ? rehearsalLifeS : silentS.value + patienceS;
    const stamp = now && { client: clientName, sequence: number, run_id: now.run_id, deadline_s: now.clock_s + lifeS };
    if (!stamp || !publish(`request/${clientName}`, { ...request, ...stamp })) {
      fail("Not sent: there is no connection to the coordinator.");
    }
    awaited.set(number, resolve);
    setTimeout(() => fail("The coordinator has not answered. Check the drones' cards before you try again."), patienceS * 1000);
  }).finally(() => awaited.delete(number));
}

export const order = (request: Request) =>
  void send(request).then(({ accepted, text }) => (accepted ? tell(text) : complain(text)));

/** Stopping never asks, and withdraws any question about launching. */
function stopAll(action: "hold" | "recall") {
  closeDialog();
  order({ action });
}

export const holdAll = () => stopAll("hold");
export const recallAll = () => stopAll("recall");

const padsClear = "Make sure that the pads are clear and the pilots are ready.";

function questionFor({ action, drone, force, zone_id }: Request): Question | undefined {
  const who = drone ?? "every drone";
  switch (action) {
    case "start":
      return force
        ? {
            title: "Start without every drone?",
            text: `${live.state.value?.waiting_for.join(" ") ?? ""} The others will take off by themselves. ${padsClear}`,
            verb: "Start without them",
          }
        : {
            title: "Start the mission?",
            text: `The clock starts, and drones will take off by themselves. ${padsClear}`,
            verb: "Start and launch",
          };
    case "get_ready":
      return {
        title: "Get ready?",
        text: `Drones take off now and wait at their first shots, on their batteries. ${padsClear}`,
        verb: "Launch",
      };
    case "clear_sky":
      return {
        title: "Clear the sky?",
        text:
          "Every drone comes down by the quickest safe way: on its pad, a landing spot or open ground. " +
          "Nothing takes off until you resume.",
        verb: "Land every drone",
        danger: true,
      };
    case "lift_zone":
      return {
        title: `Lift ${zone_id ?? "the zone"}?`,
        text: `Drones may fly there again, and a new plan may launch one. ${padsClear}`,
        verb: "Lift the zone",
      };
    case "confirm_down":
      return {
        title: `Is ${who} on the ground?`,
        text:
          "Confirm only when somebody has seen it down and disarmed. " +
          "The other drones will then fly through the air that is kept for it.",
        verb: "It is down",
        danger: true,
      };
    case "resume":
      return {
        title: `Resume ${who}?`,
        text:
          (live.state.value?.sky ? "Resume only when the helicopter has left. " : "") +
          `Flying goes on under a new plan, and a drone on the ground may take off. ${padsClear}`,
        verb: "Resume flying",
      };
    case "confirm_swap":
      return {
        title: `Is ${who} ready to fly?`,
        text: "Confirm that a fresh battery is in and that everyone is clear of it. It may take off at once.",
        verb: "Battery in, crew clear",
      };
    case "hand_back":
      return {
        title: `Take ${who} back from its pilot?`,
        text: `Cinefleet will fly it again, and it may take off. ${padsClear}`,
        verb: "Take it back",
      };
    case "in_service":
      return {
        title: `Put ${who} back in service?`,
        text: `It gets shots again, and may take off. ${padsClear}`,
        verb: "Put in service",
      };
    case "replan":
      return { title: "Make a new plan?", text: `A new plan may launch a drone sooner. ${padsClear}`, verb: "Re-plan" };
    case "land_now":
      return {
        title: `Land ${who} on the spot?`,
        text: "It comes straight down where it is, on whatever is below. Recall brings it to a base instead.",
        verb: "Land now",
        danger: true,
      };
    case "finish":
      return {
        title: "Finish the mission?",
        text: "Every drone is recalled, and the run ends when they are down. It cannot be resumed.",
        verb: "Recall and finish",
        danger: true,
      };
    default:
      return undefined;
  }
}

/** Whatever can launch a drone, or cannot be taken back, asks first. */
export function request(wanted: Request) {
  const question = questionFor(wanted);
  if (question) confirmFirst(question, () => order(wanted));
  else order(wanted);
}

export function throwFault(kind: string, id: string) {
  if (publish("rehearsal/fault", { kind, id })) tell(`Fault thrown: ${kind}, on ${id}.`);
  else complain("Not sent: there is no connection to the rehearsal.");
}
