import { percent, seconds } from "../model/words";
import { Button, Menu, pickFiles } from "../shell/Button";
import { Figure } from "../shell/Parts";
import { canRedo, canUndo, draft, isUnsaved, redo, undo } from "./draft";
import { downloadMission, exportAs, openFiles, openServed, save, savesInPlace, source, startAfresh } from "./files";
import { isCurrent, plan, progress, withSpareS } from "./planning";
import { showsText } from "./TextPane";

const formats = {
  zip: "Mission with its files (ZIP)",
  call_sheet: "Call sheet (CSV)",
  kml: "Google Earth (KML)",
  geo_json: "GeoJSON",
  fence: "Fence for QGroundControl",
};

export function FileBar() {
  return (
    <div class="strip-bar">
      <Coverage />
      <div class="actions">
        <span class="file-name" title={draft.value.path}>
          {draft.value.name}
          <small>{isUnsaved.value ? "● Not saved" : "No changes"}</small>
        </span>
        <Button icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
        <Button icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
        <Button icon="text" label="Text" pressed={showsText.value} onClick={() => (showsText.value = !showsText.value)} />
        <Button icon="open" onClick={() => pickFiles(true, openFiles)}>
          Open
        </Button>
        <Menu title="File">
          <Button icon="plus" onClick={startAfresh}>
            New mission
          </Button>
          {source.value && (
            <Button icon="open" onClick={openServed}>
              Open {source.value.name} again
            </Button>
          )}
          {savesInPlace() && (
            <Button icon="save" onClick={downloadMission}>
              Download a copy
            </Button>
          )}
          {Object.entries(formats).map(([format, name]) => (
            <Button icon="save" onClick={() => exportAs(format)}>
              {name}
            </Button>
          ))}
        </Menu>
        <Button icon="save" kind="primary" onClick={save}>
          Save
        </Button>
      </div>
    </div>
  );
}

function Coverage() {
  const [now, spareS] = [plan.value, withSpareS.value];
  if (!now || now.requested === 0) {
    return (
      <div class="readouts" aria-busy={!isCurrent.value}>
        <Figure name="Coverage">{now ? "No shots yet" : "…"}</Figure>
      </div>
    );
  }

  const { filmed, bound } = now.weighted;
  const whole = now.requested - now.filmed < 0.05;
  const note =
    progress.value === "failed"
      ? "out of date"
      : !isCurrent.value
        ? "planning…"
        : now.optimal
          ? "proven"
          : progress.value === "quick"
            ? "improving…"
            : "of the best";
  return (
    <div class={`readouts ${progress.value === "failed" ? "outdated" : ""}`} role="status" aria-busy={!isCurrent.value}>
      <Figure name="Coverage" note={`${seconds(now.filmed)} of ${seconds(now.requested)}`}>
        {percent(now.filmed, now.requested)}
      </Figure>
      <Figure name="Plan" note={note}>
        {now.optimal ? "Optimal" : `Within ${Math.ceil((1000 * (bound - filmed)) / bound) / 10}%`}
      </Figure>
      <Figure
        name="One more drone"
        note={whole || spareS === undefined ? undefined : `gives ${percent(Math.max(spareS, now.filmed), now.requested)}`}
      >
        {whole ? "Not needed" : spareS === undefined ? "…" : `+${seconds(Math.max(0, spareS - now.filmed))}`}
      </Figure>
    </div>
  );
}
