import { useSignal } from "@preact/signals";
import { Button } from "./Button";
import { closeDialog, Dialog } from "./Dialog";
import { setTiles, theme, tiles, tileSource } from "./preferences";
import { login } from "./session";

const keys = [
  ["Alt+H", "Hold all"],
  ["Alt+R", "Recall all"],
  ["Alt+1, 2, 3", "Design, Live, Review"],
  ["Arrows, + and −", "Pan and zoom the map, or move a shot, handle or scrubber"],
  ["Enter on the map", "Use the tool at the centre"],
  ["Ctrl+Z, Ctrl+Y, Ctrl+S", "Undo, redo, save"],
];

export function Settings() {
  const address = useSignal(tiles.address);
  const credit = useSignal(tiles.credit);
  const sound = address.value === "" || tileSource(address.value) !== undefined;
  const changed = address.value !== tiles.address || credit.value !== tiles.credit;
  const apply = () => (changed ? setTiles(address.value, credit.value) : closeDialog());
  return (
    <Dialog
      title="Settings"
      actions={
        <Button kind="primary" disabled={!sound} onClick={apply}>
          Done
        </Button>
      }
    >
      <div class="row" role="group" aria-label="Theme">
        <Button pressed={theme.value === "daylight"} onClick={() => (theme.value = "daylight")}>
          Daylight
        </Button>
        <Button pressed={theme.value === "studio"} onClick={() => (theme.value = "studio")}>
          Studio
        </Button>
      </div>
      <label class="field">
        <span>Map tiles</span>
        <input
          value={address}
          aria-invalid={!sound}
          placeholder="https://tiles.example/{z}/{x}/{y}.png"
          onInput={(event) => (address.value = event.currentTarget.value.trim())}
        />
        <small>
          {sound
            ? "Leave it empty for the metric grid alone."
            : "The address starts with http:// or https://, and holds {z}, {x} and {y}."}
        </small>
      </label>
      <label class="field">
        <span>Credit for the tiles</span>
        <input value={credit} onInput={(event) => (credit.value = event.currentTarget.value)} />
      </label>
      <dl class="keys">
        {keys.map(([key, does]) => [
          <dt>
            <kbd>{key}</kbd>
          </dt>,
          <dd>{does}</dd>,
        ])}
      </dl>
    </Dialog>
  );
}

export function SignIn() {
  const user = useSignal("operator");
  const token = useSignal("");
  const use = (given: typeof login.value) => {
    login.value = given;
    closeDialog();
  };
  const submit = () => use({ user: user.value, token: token.value.trim() });
  const actions = [
    login.value && <Button onClick={() => use(null)}>Sign out</Button>,
    <Button kind="primary" disabled={token.value === ""} onClick={submit}>
      Sign in
    </Button>,
  ];
  return (
    <Dialog title="Sign in" actions={actions}>
      <p>Open the address that Cinefleet printed, or give the password from operator.json or viewer.json.</p>
      <label class="field">
        <span>Role</span>
        <select value={user} onChange={(event) => (user.value = event.currentTarget.value)}>
          <option value="operator">Operator: commands and designs</option>
          <option value="viewer">Viewer: watches</option>
        </select>
      </label>
      <label class="field">
        <span>Password</span>
        <input
          type="password"
          onInput={(event) => (token.value = event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && submit()}
        />
      </label>
    </Dialog>
  );
}
