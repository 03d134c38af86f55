import { useComputed } from "@preact/signals";
import { holdAll, recallAll, request } from "../live/commands";
import { isOperator, isRehearsal, linkState, live, silentS } from "../live/status";
import { clock, count, sentence } from "../model/words";
import { Button } from "./Button";
import { openDialog } from "./Dialog";
import { Icon } from "./Icon";
import { login, session, view, views } from "./session";
import { Settings, SignIn } from "./Settings";

const signIn = () => openDialog(<SignIn />);

export function TopBar() {
  const flying = session.value.root !== undefined;
  const name = useComputed(() => live.state.value?.name ?? "");
  const alarms = useComputed(() => live.state.value?.alerts.filter(({ severity }) => severity === "alarm").length ?? 0).value;
  const link = linkState.value;
  return (
    <header class="top">
      <img src="icon.svg" alt="" width="32" height="32" />
      <h1>Cinefleet</h1>
      <nav aria-label="Views">
        {views
          .filter((name) => flying || name !== "live")
          .map((name) => (
            <button
              key={name}
              type="button"
              aria-label={sentence(name)}
              aria-description={name === "live" && alarms > 0 ? count(alarms, "alarm") : undefined}
              aria-current={view.value === name ? "page" : undefined}
              onClick={() => (view.value = name)}
            >
              {sentence(name)}
              {name === "live" && alarms > 0 && (
                <span class="alarms" title={count(alarms, "alarm")}>
                  <Icon name="alarm" />
                  {alarms}
                </span>
              )}
            </button>
          ))}
      </nav>
      {isRehearsal.value && <strong class="rehearsal">Rehearsal</strong>}
      <span class="production">{name}</span>
      {flying && (
        <span class={`link-state ${link}`}>
          <Icon name={link === "live" ? "link" : "warning"} />
          <span>{link === "live" ? "Connected" : link === "connecting" ? "Connecting" : "No link"}</span>
        </span>
      )}
      <Button kind="quiet" icon={login.value?.user === "operator" ? "hand" : "eye"} label="Sign in or out" onClick={signIn}>
        {login.value?.user === "operator" ? "Operator" : "Watching only"}
      </Button>
      <Button kind="quiet" icon="settings" label="Settings" onClick={() => openDialog(<Settings />)} />
      {isOperator.value && (
        <div class="emergency">
          <Button kind="hold" icon="hold" onClick={holdAll}>
            Hold all
          </Button>
          <Button kind="danger" icon="home" onClick={recallAll}>
            Recall all
          </Button>
          <Button kind="sky" icon="helicopter" onClick={() => request({ action: "clear_sky" })}>
            Clear the sky
          </Button>
        </div>
      )}
    </header>
  );
}

export function LinkBanner() {
  if (linkState.value === "refused") {
    return (
      <div class="banner" role="alert">
        <Icon name="alarm" />
        <p>
          <strong>Not signed in.</strong>{" "}
          {login.value ? "The coordinator refused this password." : "This coordinator needs a password."}
        </p>
        <Button onClick={signIn}>Sign in</Button>
      </div>
    );
  }

  return linkState.value === "lost" ? (
    <div class="banner">
      <Icon name="alarm" />
      <p role="alert">
        <strong>Connection lost.</strong> What you see is frozen, and commands may not get through. Reconnecting…
      </p>
      <Silence />
    </div>
  ) : null;
}

const Silence = () => <span class="figures">Silent for {clock(silentS.value)}</span>;
