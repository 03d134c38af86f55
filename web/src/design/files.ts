import { signal } from "@preact/signals";
import type { Attachment, DroppedFileInfo, MissionSource } from "../model/generated";
import { isEntry } from "../model/mission";
import { ask, call, download, Refusal, toBase64 } from "../shell/api";
import { confirmFirst } from "../shell/Dialog";
import { complain, tell } from "../shell/Toasts";
import { begin, blankDraft, commit, type Draft, draft, edit, isUnsaved, keptDraft, markSaved, parsed } from "./draft";
import { add, freeIdIn, usualStartS } from "./edits";
import { chooseTool, entriesOf, openings, selected, time } from "./selection";
import type { Change } from "./text/MissionText";

type With<Key extends keyof DroppedFileInfo> = Required<Pick<DroppedFileInfo, "name" | Key>>;

type Finding =
  | ({ kind: "mission" } & With<"text" | "imported" | "remarks">)
  | ({ kind: "route" } & With<"start" | "timed">)
  | ({ kind: "zones" } & With<"start">)
  | ({ kind: "terrain" } & With<never>);

const largestBytes = 40 * 1024 * 1024;
const usualSpeedMps = 8;

export const source = signal<MissionSource | null>(null);

async function servedDraft(): Promise<Draft | undefined> {
  const served = (source.value = await ask<MissionSource | null>("design/source"));
  return served
    ? {
        name: served.name,
        path: served.path,
        files: served.files,
        text: served.text ?? blankDraft.text,
        savedText: served.text ?? "",
      }
    : undefined;
}

/** Unsaved work comes first, then the mission that the program was started with. */
export async function openFirstDraft() {
  const unreadable = (fault: unknown) => {
    if (!(fault instanceof Refusal) || fault.status !== 400) throw fault;
    complain(fault);
    return undefined;
  };
  const [kept, served] = await Promise.all([keptDraft().catch(() => undefined), servedDraft().catch(unreadable)]);
  const unsaved = kept && kept.text !== kept.savedText && kept.text !== blankDraft.text;
  begin((unsaved ? kept : (served ?? kept)) ?? blankDraft);
  if (unsaved) tell(`Your unsaved work on ${kept.name} is back.`);
}

function replaceDraft(next: Draft) {
  const replace = () => {
    commit(next);
    selected.value = undefined;
    time.value = 0;
    openings.value++;
    chooseTool("select");
  };
  if (!isUnsaved.value || draft.value.text === blankDraft.text) replace();
  else {
    confirmFirst(
      { title: `Leave ${draft.value.name} unsaved?`, text: "Undo brings it back, until the page is reloaded.", verb: "Leave it" },
      replace,
    );
  }
}

export const startAfresh = () => replaceDraft(blankDraft);
export const openServed = () => void servedDraft().then((served) => served && replaceDraft(served), complain);

/** A mission is opened with the files that came with it. Routes, zones and terrain alone join the draft. */
export const openFiles = (chosen: File[]) => void takeIn(chosen).catch(complain);

async function takeIn(chosen: File[]) {
  if (chosen.length === 0) return;
  if (chosen.reduce((sum, file) => sum + file.size, 0) > largestBytes) {
    throw new Error("These files come to more than 40 MB. Cut them down to the area of the event.");
  }
  const files = await Promise.all(
    chosen.map(async (file) => ({ name: file.name, bytes: toBase64(new Uint8Array(await file.arrayBuffer())) })),
  );
  const findings = await ask<Finding[]>("design/open", { text: "", files });
  const mission = findings.find((finding) => finding.kind === "mission");
  if (mission) {
    const { name, text, imported, remarks } = mission;
    replaceDraft({
      name,
      text,
      savedText: imported ? "" : text,
      files: imported ? [] : files.filter((file) => file.name !== name),
    });
    if (remarks.length > 0) tell(remarks.join(" "));
    return;
  }

  for (const finding of findings) {
    const file = files.find(({ name }) => name === finding.name);
    if (file && finding.kind !== "mission") attach(finding, file);
  }
}

function attach(finding: Exclude<Finding, { kind: "mission" }>, file: Attachment) {
  const ownName = (path: unknown) => (typeof path === "string" ? path.split(/[/\\]/).at(-1)?.toLowerCase() : undefined);
  const files = [...draft.value.files.filter(({ name }) => ownName(name) !== ownName(file.name)), file];
  if (finding.kind === "terrain") {
    const given = [parsed.value.data?.["terrain"] ?? []].flat();
    const isNamed = given.some((entry) => ownName(isEntry(entry) ? entry["file"] : entry) === ownName(file.name));
    const isProjection = /\.prj$/i.test(file.name);
    const entry = { file: file.name };
    edit(isNamed || isProjection ? [] : [[["terrain"], given.length > 0 ? [...given, entry] : entry]], files);
    return;
  }

  const named = (["targets", "bases", "shots", "no_fly", "fence"] as const)
    .flatMap(entriesOf)
    .some((entry) => ownName(entry["route"] ?? entry["file"]) === ownName(file.name));
  const origin: Change[] = parsed.value.data?.["origin"] === undefined ? [[["origin"], { ...finding.start }]] : [];
  openings.value++;
  if (named) edit([], files);
  else if (finding.kind === "zones") add("no_fly", { file: file.name }, origin, files);
  else {
    const stem = file.name
      .replace(/\.[^.]*$/, "")
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/[^\w.-]+/g, "-")
      .replace(/^\W+|\W+$/g, "")
      .slice(0, 40);
    const pace = finding.timed ? {} : { speed: usualSpeedMps };
    add("targets", { id: freeIdIn("targets", stem || "target"), route: file.name, ...pace, start: usualStartS }, origin, files);
  }
}

export const savesInPlace = () => source.value?.writable === true && source.value.path === draft.value.path;

export function save() {
  const saved = draft.value;
  if (!savesInPlace()) {
    downloadMission();
    return;
  }

  call("design/save", { text: saved.text, files: saved.files, was: saved.savedText }).then(() => {
    markSaved(saved);
    tell(`Saved ${saved.path ?? saved.name}.`);
  }, complain);
}

export function downloadMission() {
  const { name, text, files } = draft.value;
  download(name, new Blob([text]));
  if (!savesInPlace()) markSaved(draft.value);
  if (files.length > 0) tell(`Keep ${name} in one folder with ${files.map((file) => file.name).join(", ")}.`);
}

export function exportAs(format: string) {
  const { name, text, files } = draft.value;
  call(`design/export/${format}`, { name, text, files })
    .then(async (response) => {
      download(decodeURIComponent(response.headers.get("X-File-Name") ?? format), await response.blob());
      const remarks = response.headers.get("X-Remarks");
      if (remarks) tell(decodeURIComponent(remarks));
    })
    .catch(complain);
}
