import { batch, effect } from "@preact/signals";
import mqtt, { type MqttClient } from "mqtt";
import type { DroneView, MissionView, OperatorReply, PlanFile, TargetView } from "../model/generated";
import type { Mission } from "../model/mission";
import { type Login, login } from "../shell/session";
import { live, silentS, socket } from "./status";

const giveUpAfterMs = 8000;
const badLoginCodes = [4, 5, 134, 135];

/** Names this page to the broker and to mission control. */
export const clientName = `page-${[...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join("")}`;

/** Who waits for a reply, by the request's sequence number. */
export const awaited = new Map<number, (reply: OperatorReply) => void>();

const arrived = new Map<string, string>();
let client: MqttClient | undefined;
let root = "";
let heardMs = performance.now();

/** False if there is no connection. Nothing is queued: a command must not arrive after the moment has passed. */
export function publish(topic: string, payload: object): boolean {
  if (client?.connected) client.publish(root + topic, JSON.stringify(payload), { qos: 1 }, () => undefined);
  return client?.connected ?? false;
}

export function keepLinked(topicRoot: string) {
  root = topicRoot;
  let triedMs = 0;
  const reconnect = (as: Login | null) => {
    triedMs = performance.now();
    client
      ?.removeAllListeners()
      .on("error", () => undefined)
      .end(true);
    client = connect(as);
  };
  effect(() => {
    socket.value = "opening";
    heardMs = performance.now();
    reconnect(login.value);
  });
  setInterval(() => {
    const nowMs = performance.now();
    silentS.value = Math.floor((nowMs - heardMs) / 500) / 2;
    const waitMs = socket.value === "closed" ? 1000 : giveUpAfterMs;
    if (nowMs - Math.max(triedMs, socket.value === "open" ? heardMs : 0) > waitMs) reconnect(login.value);
  }, 500);
}

function connect(as: Login | null): MqttClient {
  const made = mqtt.connect(new URL("mqtt", location.href).href.replace(/^http/, "ws"), {
    protocolVersion: 5,
    clientId: clientName,
    username: as?.user,
    password: as?.token,
    reconnectPeriod: 0,
    keepalive: 120,
    // Its other timers run in a worker made from a blob, which the content security policy forbids.
    timerVariant: "native",
  });
  let refused = false;
  made.on("connect", () => {
    made.subscribe([`${root}json/#`, `${root}reply/${clientName}`], { qos: 1 }, () => undefined);
    socket.value = "open";
  });
  made.on(
    "error",
    (fault) => (refused = "code" in fault && badLoginCodes.some((code) => code === fault.code)) && (socket.value = "refused"),
  );
  made.on("close", () => (socket.value = refused ? "refused" : "closed"));
  made.on("message", (topic, payload, packet) =>
    receive(topic.slice(root.length), new TextDecoder().decode(payload), packet.retain),
  );
  return made;
}

function receive(topic: string, text: string, retained: boolean) {
  if (topic === "json/state" && !retained) heardMs = performance.now();
  if (topic.startsWith("reply/")) {
    const reply = parse(text) as OperatorReply | undefined;
    if (reply) awaited.get(reply.sequence)?.(reply);
    return;
  }

  // A round of views is shown at once, and a page that falls behind skips to the newest.
  if (arrived.size === 0) setTimeout(show, 20);
  arrived.set(topic, text);
}

function show() {
  const round = [...arrived];
  arrived.clear();
  batch(() => {
    const drones = new Map(live.telemetry.value);
    for (const [topic, text] of round) {
      const view = parse(text);
      if (!view) continue;
      if (topic === "json/state") live.state.value = view as MissionView;
      else if (topic === "json/mission") live.mission.value = view as Mission;
      else if (topic === "json/plan") live.plan.value = view as PlanFile;
      else if (topic === "json/targets") live.targets.value = view as TargetView[];
      else if (topic.startsWith("json/telemetry/")) drones.set((view as DroneView).id, view as DroneView);
    }
    live.telemetry.value = drones;
    silentS.value = Math.floor((performance.now() - heardMs) / 500) / 2;
  });
}

function parse(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === "object" && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}
