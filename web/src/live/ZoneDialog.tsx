import { useSignal } from "@preact/signals";
import { type Field, Form } from "../forms/Form";
import type { Entry } from "../model/mission";
import { clock } from "../model/words";
import { Button } from "../shell/Button";
import { closeDialog, Dialog, openDialog } from "../shell/Dialog";
import { tell } from "../shell/Toasts";
import { send } from "./commands";
import { live } from "./status";

const radius: Field = { key: "radius", label: "Radius", unit: "m" };
const limits: Field[] = [
  { key: "floor", label: "Floor", unit: "m" },
  { key: "ceiling", label: "Ceiling", unit: "m" },
  { key: "from", label: "From", unit: "mission time" },
  { key: "until", label: "Until", unit: "mission time" },
];
const usual = { id: "numbered", floor: "the ground", ceiling: "none", from: "now", until: "it is lifted" };

/** Asks for the rest of a zone whose outline has been drawn. Nothing more need be filled in. */
export const offerZone = (outline: Entry) => openDialog(<ZoneDialog key={JSON.stringify(outline)} outline={outline} />);

const MissionClock = () => <>{clock(live.missionS.value ?? 0)}</>;

function ZoneDialog({ outline }: { outline: Entry }) {
  const given = useSignal(outline);
  const refusal = useSignal("");
  const submit = () =>
    void send({ action: "add_zone", zone: given.value }).then(({ accepted, text }) => {
      refusal.value = accepted ? "" : text;
      if (!accepted) return;
      closeDialog();
      tell(text);
    });
  const fields: Field[] = [{ key: "id", label: "Name", kind: "text" }, ...("radius" in outline ? [radius] : [])];
  const onChange = (patch: Entry) => (given.value = { ...given.value, ...patch });
  return (
    <Dialog
      title="Add a no-fly zone"
      actions={
        <Button kind="primary" onClick={submit}>
          Close this air
        </Button>
      }
    >
      <p>
        A drone inside leaves by the nearest way, and the fleet is re-planned. The mission's time is now <MissionClock />.
      </p>
      <Form fields={fields} given={given.value} filled={usual} onChange={onChange} />
      <Form fields={limits} given={given.value} filled={usual} onChange={onChange} />
      {refusal.value && (
        <p class="refusal" role="alert">
          {refusal.value}
        </p>
      )}
    </Dialog>
  );
}
