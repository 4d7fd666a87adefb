// Drives Debian's WebKitGTK over WebDriver. Playwright's own WebKit would have to be downloaded from outside apt.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import * as h from "./harness.js";

/** WEBKIT is the path of WebKitGTK's MiniBrowser. */
export const needsWebKit = {
  skip: !process.env.WEBKIT && "WebKit is not installed (Debian: webkit2gtk-driver xvfb xauth dbus-x11)",
};

// A bus that can start no services. The desktop's portals are slow to fail, and mount a folder in the home.
const bareBus = `<busconfig><type>session</type><listen>unix:tmpdir=${h.scratch}</listen><policy context="default">
  <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`;

// With no graphics card, WebKit would emulate one, which takes a third of the test's time.
const plainDrawing = {
  WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  WEBKIT_DISABLE_DMABUF_RENDERER: "1",
  WEBKIT_SKIA_ENABLE_CPU_RENDERING: "1",
};

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/**
 * Starts WebKit with a fresh profile, until the test ends. Elements are named by XPath.
 * Under C.UTF-8, though not under plain C, it gives its language as "C", which Intl refuses.
 */
export async function launchWebKit(t) {
  const port = await freePort();
  const driver = spawn(
    "xvfb-run",
    [
      "-a",
      "dbus-run-session",
      `--config-file=${h.scratchFile("bus.xml", bareBus)}`,
      "--",
      "WebKitWebDriver",
      "--host=127.0.0.1",
      `--port=${port}`,
    ],
    {
      env: { ...process.env, LC_ALL: "C.UTF-8", HOME: h.scratch, NO_AT_BRIDGE: "1", ...plainDrawing },
      detached: true,
      stdio: "ignore",
    },
  );
  async function send(path, body, method = body ? "POST" : "GET") {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path} ${JSON.stringify(body)?.slice(0, 200)}: ${value.error} ${value.message}`);
    return value;
  }
  let session;
  t.after(async () => {
    if (session) await send(session, undefined, "DELETE").catch(console.warn);
    process.kill(-driver.pid);
  });

  await h.eventually(() => send("/status"));
  const options = { binary: process.env.WEBKIT, args: ["--automation", "--geometry=1366x900"] };
  const { sessionId } = await send("/session", { capabilities: { alwaysMatch: { "webkitgtk:browserOptions": options } } });
  session = `/session/${sessionId}`;

  /** Waits for an element, which may be drawn anew meanwhile, and sends it a command. */
  const onElement = (xpath, command, body) =>
    h.eventually(async () => {
      const [id] = Object.values(await send(`${session}/element`, { using: "xpath", value: xpath }));
      return send(`${session}/element/${id}/${command}`, body);
    });
  return {
    goto: (url) => send(`${session}/url`, { url }),
    reload: () => send(`${session}/refresh`, {}),
    evaluate: (run, ...args) => send(`${session}/execute/sync`, { script: `return (${run})(...arguments)`, args }),
    click: (xpath) => onElement(xpath, "click", {}),
    give: (path) => onElement("//input[@type='file']", "value", { text: path }),
    attribute: (xpath, name) => onElement(xpath, `attribute/${name}`),
    property: (xpath, name) => onElement(xpath, `property/${name}`),
  };
}
