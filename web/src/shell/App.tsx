import { useEffect, useErrorBoundary } from "preact/hooks";
import { DesignView } from "../design/DesignView";
import { SkyBanner } from "../fleet/SkyBanner";
import { holdAll, recallAll } from "../live/commands";
import { LiveView } from "../live/LiveView";
import { isOperator, isRehearsal, linkState, live } from "../live/status";
import { messageOf } from "../model/words";
import { ReviewView } from "../review/ReviewView";
import { Button } from "./Button";
import { closeDialog, dialog } from "./Dialog";
import { session, view, views } from "./session";
import { Toasts } from "./Toasts";
import { LinkBanner, TopBar } from "./TopBar";

function onKey(event: KeyboardEvent) {
  if (event.key === "Escape" && dialog.value) closeDialog();
  if (!event.altKey || event.ctrlKey || event.metaKey || event.repeat) return;

  // On a Mac, Option with a letter types a character.
  if (event.target instanceof Element && event.target.matches("input, textarea") && !/^\w$/.test(event.key)) return;
  const command = isOperator.value ? { KeyH: holdAll, KeyR: recallAll }[event.code] : undefined;
  const chosen = views.find((_, index) => event.code === `Digit${index + 1}`);
  if (command ?? chosen) event.preventDefault();
  command?.();
  if (chosen) view.value = chosen;
}

export function App() {
  useEffect(() => {
    addEventListener("keydown", onKey);

    // A file that misses its drop place must not replace the page while drones fly.
    for (const name of ["dragover", "drop"]) addEventListener(name, (event) => event.preventDefault());
  }, []);

  return (
    <div class={`app ${isRehearsal.value ? "rehearsing" : ""}`}>
      <TopBar />
      <LinkBanner />
      {linkState.value === "live" && <SkyBanner fleet={live} />}
      <div class="stage">
        <main inert={dialog.value !== undefined}>
          <CurrentView key={view.value} />
        </main>
        {dialog.value}
        <Toasts />
      </div>
    </div>
  );
}

/** A view that fails to draw leaves the top bar, with Hold and Recall, working. */
function CurrentView() {
  const [fault, retry] = useErrorBoundary((caught) => console.error(caught)) as [unknown, () => void];
  if (fault) {
    return (
      <div class="blank" role="alert">
        <h2>This view could not be drawn</h2>
        <p>{messageOf(fault)}</p>
        <Button onClick={retry}>Try again</Button>
      </div>
    );
  }

  return view.value === "review" ? (
    <ReviewView />
  ) : view.value === "live" && session.value.root !== undefined ? (
    <LiveView />
  ) : (
    <DesignView />
  );
}
