import { effect, signal, untracked, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { endOf, startOf } from "../model/geometry";
import { lastShotEndS } from "../model/mission";
import { lastLandingS, takesByShot } from "../model/plan";
import { messageOf } from "../model/words";
import { Button } from "../shell/Button";
import { dialog, openDialog } from "../shell/Dialog";
import { login } from "../shell/session";
import { SignIn } from "../shell/Settings";
import { DroneRows } from "../timeline/DroneRows";
import { ShotRows } from "../timeline/ShotRows";
import { Key, Timeline, timelineLengthS } from "../timeline/Timeline";
import { Transport } from "../timeline/Transport";
import { CameraSketch } from "./CameraSketch";
import { DesignMap } from "./DesignMap";
import { draft, redo, undo } from "./draft";
import { remove, retime } from "./edits";
import { FileBar } from "./FileBar";
import { openFiles, openFirstDraft, save } from "./files";
import { Inspector } from "./Inspector";
import { Outline } from "./Outline";
import { colours, ground, plan, scene, startPlanning } from "./planning";
import { chooseTool, corners, placeOfShot, select, selected, selectedShot, time, tool } from "./selection";
import { showsText, TextPane } from "./TextPane";

const opened = signal(false);

export function DesignView() {
  const refusal = useSignal("");
  useEffect(() => {
    if (!opened.value) {
      openFirstDraft().then(
        () => (opened.value = true),
        (fault: unknown) => (refusal.value = messageOf(fault)),
      );
    }
  }, [login.value]);

  return opened.value ? (
    <Workbench />
  ) : (
    <div class="blank">
      {refusal.value && [
        <h2>Design is not open</h2>,
        <p>{refusal.value}</p>,
        <Button onClick={() => openDialog(<SignIn />)}>Sign in</Button>,
      ]}
    </div>
  );
}

function onKey(event: KeyboardEvent) {
  const typing = event.target instanceof Element && event.target.matches("input, textarea, select");
  const key = `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.shiftKey ? "Shift+" : ""}${event.key.toLowerCase()}`;
  if (event.defaultPrevented || dialog.value || (typing && key !== "Ctrl+s")) return;
  if (key === "Ctrl+s") {
    // What is being typed counts.
    if (event.target instanceof HTMLElement) event.target.blur();
    save();
  } else if (key === "Ctrl+z" && corners.value.length > 0) corners.value = corners.value.slice(0, -1);
  else if (key === "Ctrl+z") undo();
  else if (key === "Ctrl+y" || key === "Ctrl+Shift+z") redo();
  else if (key === "delete" && typeof selected.value === "object") remove(selected.value);
  else if (key === "escape" && tool.value !== "select") chooseTool("select");
  else return;
  event.preventDefault();
}

function Workbench() {
  const hovering = useSignal(false);
  useEffect(
    () =>
      effect(() => {
        const now = draft.value;
        return untracked(() => startPlanning(now));
      }),
    [login.value],
  );
  useEffect(() => {
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  }, []);

  const onDrop = (event: DragEvent) => {
    hovering.value = false;
    openFiles([...(event.dataTransfer?.files ?? [])]);
  };
  return (
    <div
      class={`view design ${showsText.value ? "with-text" : ""} ${hovering.value ? "dropping" : ""}`}
      onDragOver={(event) => (hovering.value = event.dataTransfer?.types.includes("Files") ?? false)}
      onDragLeave={() => (hovering.value = false)}
      onDrop={onDrop}
    >
      <FileBar />
      {showsText.value ? <TextPane /> : <Outline />}
      <DesignMap />
      <Inspector />
      <DesignTimeline />
      <CameraSketch />
    </div>
  );
}

const shotActions = { select: (id: string) => select(placeOfShot(id)), retime };

function DesignTimeline() {
  const [mission, takes] = [scene.value?.mission, takesByShot(plan.value)];
  const endS = Math.max(
    mission ? lastShotEndS(mission) : 0,
    lastLandingS(plan.value),
    ...(mission?.targets ?? []).map(({ path }) => endOf(path)),
  );
  const lengthS = timelineLengthS(endS);
  const bars = (mission?.shots ?? []).map(({ id, path }) => ({
    id,
    startS: startOf(path),
    endS: endOf(path),
    planned: takes.get(id) ?? [],
  }));
  const legend = [<Key kind="filmed">Planned</Key>, <Key kind="unfilmed">Not filmed</Key>, <Key kind="transit">Flying</Key>];
  return (
    <Timeline
      lengthS={lengthS}
      time={time}
      onScrub={(t) => (time.value = t)}
      events={mission?.events ?? []}
      legend={legend}
      controls={<Transport time={time} endS={endS} />}
    >
      <ShotRows bars={bars} lengthS={lengthS} colours={colours.value} selected={selectedShot()?.id} actions={shotActions} />
      <DroneRows plan={plan.value} ground={ground.value} lengthS={lengthS} colours={colours.value} />
    </Timeline>
  );
}
