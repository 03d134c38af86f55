import { useSignal } from "@preact/signals";
import { Form } from "../forms/Form";
import type { Entry, Mission, Shot } from "../model/mission";
import { Button } from "../shell/Button";
import { closeDialog, Dialog, openDialog } from "../shell/Dialog";
import { tell } from "../shell/Toasts";
import { newShot } from "../shots/shotEdits";
import { shotFields } from "../shots/shotFields";
import { TypePicker } from "../shots/TypePicker";
import { type Request, send } from "./commands";
import { live } from "./status";

/** Time to fill in the form, and for a drone to get there. */
const newShotLeadS = 45;

/** With no id, it adds a shot. */
export function editShot(id?: string) {
  const now = live.mission.value;
  if (now) openDialog(<ShotDialog key={id} mission={now} shot={now.shots.find((shot) => shot.id === id)} />);
}

/** Less its forecast, and less an aim that only repeats its target and would not follow a change of it. */
function editable(shot: Shot): Entry {
  const implied = shot["look_at"] === shot.target && shot.type !== "fly_through";
  return { ...shot, path: shot.type === "path" ? shot.path : undefined, look_at: implied ? undefined : shot["look_at"] };
}

function ShotDialog({ mission, shot }: { mission: Mission; shot: Shot | undefined }) {
  const given = useSignal<Entry | undefined>(shot && editable(shot));
  const refusal = useSignal("");
  const target = mission.targets.find((each) => !each.virtual) ?? mission.targets[0];
  if (!given.value) {
    return (
      <Dialog title="Add a shot" wide>
        {target ? (
          <TypePicker
            onPick={(type) => (given.value = newShot(mission, type, target, (live.missionS.value ?? 0) + newShotLeadS))}
          />
        ) : (
          <p>This mission has no target to film.</p>
        )}
      </Dialog>
    );
  }

  const submit = (request: Request) =>
    void send(request).then(({ accepted, text }) => {
      refusal.value = accepted ? "" : text;
      if (!accepted) return;
      closeDialog();
      tell(text);
    });
  const actions = [
    shot && (
      <Button icon="bin" kind="danger" onClick={() => submit({ action: "drop_shot", shot_id: shot.id })}>
        Drop the shot
      </Button>
    ),
    <Button kind="primary" onClick={() => submit({ action: shot ? "change_shot" : "add_shot", shot: given.value })}>
      {shot ? "Change and re-plan" : "Add and re-plan"}
    </Button>,
  ];
  const fields = shotFields(mission, given.value, shot?.type === given.value["type"] ? shot : undefined).filter(({ key }) =>
    shot ? key !== "id" : key !== "cue",
  );
  return (
    <Dialog title={shot ? `Shot ${shot.id}` : "Add a shot"} actions={actions}>
      <p>The fleet is re-planned at once, and a drone may take off for it.</p>
      <Form fields={fields} given={given.value} onChange={(patch) => (given.value = { ...given.value, ...patch })} />
      {refusal.value && (
        <p class="refusal" role="alert">
          {refusal.value}
        </p>
      )}
    </Dialog>
  );
}
