import type { DroneView } from "../model/generated";
import { Button, Menu } from "../shell/Button";
import type { IconName } from "../shell/Icon";
import { request, type Request } from "./commands";
import { isSkyKeptClear } from "./status";

export function DroneControls({
  id,
  phase,
  restrained,
  inService,
  lost,
}: {
  id: string;
  phase: DroneView["phase"];
  restrained: boolean;
  inService: boolean;
  lost: boolean;
}) {
  const mayResume = !isSkyKeptClear.value;
  const button = (action: Request["action"], text: string, icon: IconName, kind?: "primary") => (
    <Button icon={icon} kind={kind} label={`${text}: ${id}`} onClick={() => request({ action, drone: id })}>
      {text}
    </Button>
  );
  return (
    <footer>
      {button("hold", "Hold", "hold")}
      {button("recall", "Recall", "home")}
      <Menu label={`More for ${id}`} title="More">
        {mayResume && !restrained && button("resume", "Resume", "play")}
        {button("preflight", "Run preflight", "check")}
        {inService ? button("out_of_service", "Take out of service", "cross") : button("in_service", "Put in service", "plus")}
        {button("land_now", "Land now", "land")}
      </Menu>
      {lost
        ? button("confirm_down", "Confirm it is down", "land", "primary")
        : phase === "awaiting_crew"
          ? button("confirm_swap", "Confirm battery swap", "battery", "primary")
          : phase === "manual"
            ? button("hand_back", "Take back from pilot", "hand", "primary")
            : mayResume && restrained && button("resume", "Resume", "play", "primary")}
    </footer>
  );
}
