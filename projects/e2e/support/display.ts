import { findProgram } from '../../../scripts/browsers.mjs';
import { startGroup } from './process-group.ts';

/** An X display in memory, since WebKitGTK has no headless mode. */
export async function startDisplay() {
  const flags = ['-displayfd', '2', '-nolisten', 'tcp', '-noreset', '-screen', '0', '1280x900x24'];
  const server = startGroup(findProgram('xvfb'), flags);
  const number = await server.ready((announced) => announced(/^\d+(?=\n)/m));
  // Unlike SIGKILL, this lets the server remove its socket.
  return { name: `:${number}`, stop: () => server.kill('SIGTERM') };
}

/** What WebKitGTK needs to run on such a display, and to keep its files in `profile`. */
export function webKitVariables(display, profile) {
  return {
    DISPLAY: display.name,
    GDK_BACKEND: 'x11',
    GSETTINGS_BACKEND: 'memory',
    GIO_USE_VFS: 'local',
    NO_AT_BRIDGE: '1',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    WEBKIT_DISABLE_DMABUF_RENDERER: '1',
    XDG_CACHE_HOME: `${profile}/cache`,
    XDG_CONFIG_HOME: `${profile}/config`,
    XDG_DATA_HOME: `${profile}/data`,
  };
}
