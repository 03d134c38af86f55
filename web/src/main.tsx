import "./shell/trustedTypes";
import "leaflet/dist/leaflet.css";
import "@fontsource-variable/inter/wght.css";
import "./styles/base.css";
import "./styles/shell.css";
import "./styles/map.css";
import "./styles/timeline.css";
import "./styles/live.css";
import "./styles/design.css";
import { render } from "preact";
import { keepLinked } from "./live/link";
import { App } from "./shell/App";
import { openSession } from "./shell/session";

void openSession().then((session) => {
  if (session.root !== undefined) keepLinked(session.root);
  render(<App />, document.body);
});
