import { computed, signal } from "@preact/signals";
import type { Attachment } from "../model/generated";
import { complain } from "../shell/Toasts";
import { type Change, MissionText } from "./text/MissionText";

/** The mission being designed, with the route and zone files that it names. */
export interface Draft {
  name: string;
  text: string;
  files: readonly Attachment[];
  /** The text when it was last opened or saved. */
  savedText: string;
  /** The file on the coordinator's disk that it came from. */
  path?: string;
}

const blankText = `cinefleet: 1
name: New mission

bases:
  - {id: pit, position: [0, -30, 0], swap_time: 60}

drones:
  - {id: red, base: pit, speed: 12, endurance: 900}
  - {id: blue, base: pit, speed: 12, endurance: 900}
`;

export const blankDraft: Draft = { name: "mission.yaml", text: blankText, files: [], savedText: blankText };

const mostUndos = 200;
const history = signal({ past: [] as Draft[], now: blankDraft, future: [] as Draft[] });

export const draft = computed(() => history.value.now);
export const canUndo = computed(() => history.value.past.length > 0);
export const canRedo = computed(() => history.value.future.length > 0);
export const isUnsaved = computed(() => draft.value.text !== draft.value.savedText);

let lastParsed: MissionText | undefined;
export const parsed = computed(
  () => (lastParsed = lastParsed?.text === draft.value.text ? lastParsed : new MissionText(draft.value.text)),
);

function move(to: typeof history.value) {
  const filesChanged = to.now.files !== draft.value.files;
  history.value = to;
  keep(to.now, filesChanged).catch(() => complain("This browser would not keep the draft. Save your work before you reload."));
}

/** One step for Undo. */
export function commit(next: Draft) {
  move({ past: [...history.value.past.slice(1 - mostUndos), draft.value], now: next, future: [] });
}

export function edit(changes: readonly Change[], files = draft.value.files) {
  try {
    lastParsed = parsed.value.edited(changes);
    if (lastParsed.text !== draft.value.text || files !== draft.value.files) {
      commit({ ...draft.value, text: lastParsed.text, files });
    }
  } catch (fault) {
    complain(fault);
  }
}

export function undo() {
  const { past, now, future } = history.value;
  const before = past.at(-1);
  if (before) move({ past: past.slice(0, -1), now: before, future: [now, ...future] });
}

export function redo() {
  const {
    past,
    now,
    future: [after, ...future],
  } = history.value;
  if (after) move({ past: [...past, now], now: after, future });
}

export const begin = (first: Draft) => move({ past: [], now: first, future: [] });

export function markSaved(saved: Draft) {
  const mark = (step: Draft) =>
    step.name === saved.name && step.path === saved.path ? { ...step, savedText: saved.text } : step;
  const { past, now, future } = history.value;
  move({ past: past.map(mark), now: mark(now), future: future.map(mark) });
}

// Route files are too large for local storage.
const database = new Promise<IDBDatabase>((resolve, reject) => {
  const opening = indexedDB.open("cinefleet", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("draft");
  opening.onsuccess = () => resolve(opening.result);
  opening.onerror = () => reject(new Error("No storage."));
});

const finished = (transaction: IDBTransaction) =>
  new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = reject;
    transaction.commit();
  });

async function keep({ files, ...mission }: Draft, filesChanged: boolean) {
  const store = (await database).transaction("draft", "readwrite").objectStore("draft");
  store.put(mission, "mission");
  if (filesChanged) store.put(files, "files");
  await finished(store.transaction);
}

export async function keptDraft(): Promise<Draft | undefined> {
  const store = (await database).transaction("draft").objectStore("draft");
  const [mission, files] = [
    store.get("mission") as IDBRequest<Draft | undefined>,
    store.get("files") as IDBRequest<Attachment[] | undefined>,
  ];
  await finished(store.transaction);
  return mission.result && { ...mission.result, files: files.result ?? [] };
}
