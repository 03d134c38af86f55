import { useComputed, useSignal } from "@preact/signals";
import { Button, Menu } from "../shell/Button";
import { closeDialog, Dialog, openDialog } from "../shell/Dialog";
import { order, request } from "./commands";
import { editShot } from "./ShotDialog";
import { isSkyKeptClear, live } from "./status";

export function Actions() {
  const phase = useComputed(() => live.state.value?.phase).value;
  const started = useComputed(() => live.state.value?.mission_s !== undefined).value;
  const pending = useComputed(
    () =>
      live.state.value?.events
        .filter(({ triggered }) => !triggered)
        .map(({ id }) => id)
        .join("\n") ?? "",
  ).value;
  const events = pending.split("\n").filter(Boolean);
  const trigger = (event: string) => (
    <Button key={event} icon="flag" onClick={() => openDialog(<Trigger event={event} />)}>
      Trigger {event}
    </Button>
  );
  const stopped = phase === "holding" || phase === "recalled" || isSkyKeptClear.value;
  return phase === "finished" ? null : (
    <div class="actions">
      {!started && (
        <Button icon="check" onClick={() => request({ action: "preflight" })}>
          Preflight
        </Button>
      )}
      {events.length > 0 && (
        <Button icon="launch" onClick={() => request({ action: "get_ready" })}>
          Get ready
        </Button>
      )}
      {events.slice(0, 1).map(trigger)}
      {stopped && (
        <Button icon="play" kind="primary" onClick={() => request({ action: "resume" })}>
          Resume all
        </Button>
      )}
      {!started && !stopped && (
        <Button
          icon="play"
          kind={phase === "ready" ? "primary" : undefined}
          disabled={phase === "planning"}
          onClick={() => request({ action: "start", force: phase !== "ready" })}
        >
          Start
        </Button>
      )}
      <Menu title="More" label="More for the mission">
        {events.slice(1).map(trigger)}
        <Button icon="camera" onClick={() => editShot()}>
          Add a shot
        </Button>
        <Button icon="replan" onClick={() => request({ action: "replan" })}>
          Re-plan
        </Button>
        {started && (
          <Button icon="check" onClick={() => request({ action: "preflight" })}>
            Preflight
          </Button>
        )}
        <Button icon="land" onClick={() => request({ action: "land_now" })}>
          Land all now
        </Button>
        <Button icon="flag" onClick={() => request({ action: "finish" })}>
          Finish the mission
        </Button>
      </Menu>
    </div>
  );
}

function Trigger({ event }: { event: string }) {
  const inS = useSignal(0);
  const go = () => {
    closeDialog();
    order({ action: "trigger", event, in_s: inS.value });
  };
  return (
    <Dialog
      title={`Trigger ${event}?`}
      actions={
        <Button kind="primary" disabled={!(inS.value >= 0)} onClick={go}>
          {inS.value > 0 ? `Trigger in ${inS.value} s` : "Trigger now"}
        </Button>
      }
    >
      <p>The shots that hang on it begin, and drones may take off for them. Make sure that the pads are clear.</p>
      <label class="field">
        <span>
          Countdown <em>s</em>
        </span>
        <input type="number" min="0" defaultValue="0" onInput={(input) => (inS.value = input.currentTarget.valueAsNumber)} />
      </label>
    </Dialog>
  );
}
