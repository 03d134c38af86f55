import { effect, signal } from "@preact/signals";

/** What `/session` says. `cinefleet design` has no topics, and so no root. */
export interface Session {
  root?: string;
  rehearsal?: boolean;
}

export interface Login {
  user: string;
  token: string;
}

export const views = ["design", "live", "review"] as const;
export type View = (typeof views)[number];

export const session = signal<Session>({});
export const view = signal<View>("live");

/** Kept for this tab only, and taken out of the address bar, where a camera or a screen share would show it. */
export const login = signal(JSON.parse(sessionStorage.getItem("login") ?? "null") as Login | null);

function readAddress() {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const token = fragment.get("token");
  if (token !== null) login.value = { user: fragment.get("user") ?? "operator", token };
  view.value = views.find((name) => name === fragment.get("view")) ?? view.value;
  history.replaceState(null, "", `#view=${view.value}`);
}

export async function openSession(): Promise<Session> {
  session.value = await describe();
  if (session.value.root === undefined) view.value = "design";
  readAddress();
  addEventListener("hashchange", readAddress);
  effect(() => sessionStorage.setItem("login", JSON.stringify(login.value)));
  effect(() => history.replaceState(null, "", `#view=${view.value}`));
  return session.value;
}

async function describe(): Promise<Session> {
  for (;;) {
    try {
      return (await (await fetch("session")).json()) as Session;
    } catch {
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }
}
