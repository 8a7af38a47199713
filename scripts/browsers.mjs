import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const IS_ROOT = process.getuid?.() === 0;

/** Keeps Chromium off the network. Its sandbox cannot start as root. */
export const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  ...(IS_ROOT ? ['--no-sandbox'] : []),
];

const WINDOWS_FOLDERS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
  (name) => process.env[name] ?? [],
);
const onWindows = (...paths) =>
  WINDOWS_FOLDERS.flatMap((top) => paths.map((path) => join(top, path)));

/** Debian keeps WebKit's browser off the path, in a folder that is named for the architecture. */
const MINI_BROWSERS = (existsSync('/usr/lib') ? readdirSync('/usr/lib') : [])
  .filter((name) => name.includes('-linux-'))
  .map((name) => join('/usr/lib', name, 'webkit2gtk-4.1/MiniBrowser'));

const PROGRAMS = {
  chromium: {
    variable: 'CHROME_BIN',
    debian: 'chromium',
    product: 'Chrome, Chromium or Edge',
    names: [
      'chromium',
      'chromium-browser',
      'google-chrome',
      'google-chrome-stable',
      'microsoft-edge',
    ],
    places: [
      '/snap/bin/chromium',
      '/opt/google/chrome/chrome',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
      ...onWindows('Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'),
    ],
  },
  firefox: {
    variable: 'FIREFOX_BIN',
    debian: 'firefox-esr',
    product: 'Firefox',
    names: ['firefox-esr', 'firefox'],
    places: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...onWindows('Mozilla Firefox/firefox.exe'),
    ],
  },
  webkit: {
    variable: 'WEBKIT_BIN',
    debian: 'webkit2gtk-driver',
    product: "WebKitGTK's MiniBrowser",
    names: [],
    places: [...MINI_BROWSERS, '/usr/libexec/webkit2gtk-4.1/MiniBrowser'],
  },
  'webkit-driver': {
    variable: 'WEBKIT_DRIVER_BIN',
    debian: 'webkit2gtk-driver',
    product: 'WebKitWebDriver',
    names: ['WebKitWebDriver'],
    places: [],
  },
  xvfb: { variable: 'XVFB_BIN', debian: 'xvfb', product: 'Xvfb', names: ['Xvfb'], places: [] },
  xdotool: {
    variable: 'XDOTOOL_BIN',
    debian: 'xdotool',
    product: 'xdotool',
    names: ['xdotool'],
    places: [],
  },
};

function search({ names, places }) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, ...places].find((path) => existsSync(path));
}

/** Installs a Debian package as root, or through a sudo that needs no password. */
export function installDebianPackage(name) {
  const prefix = IS_ROOT ? [] : ['sudo', '-n'];
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const apt = (args, stdio) => {
    const [command, ...rest] = [...prefix, 'apt-get', ...args];
    return spawnSync(command, rest, { stdio, env }).status === 0;
  };
  if (!apt(['--version'], 'ignore')) return false;
  console.log(`Installing Debian's ${name}…`);
  apt(['update', '-qq'], 'inherit');
  // Two test files may each be installing their browser.
  const patience = ['-o', 'DPkg::Lock::Timeout=600'];
  return apt(['install', '-y', '-qq', ...patience, name], ['ignore', 'ignore', 'inherit']);
}

/** The path of one of `PROGRAMS`, which is installed if it is missing and that is allowed. */
export function findProgram(name) {
  const program = PROGRAMS[name];
  const { variable, debian, product } = program;
  const given = process.env[variable];
  if (given && !existsSync(given) && !search({ names: [given], places: [] })) {
    throw new Error(`${variable} is "${given}", which does not exist. Correct it or unset it.`);
  }
  const found = given || search(program) || (installDebianPackage(debian) && search(program));
  if (found) return found;
  throw new Error(
    `The tests need ${product}. Install it (on Debian: sudo apt-get install ${debian}), or set ${variable} to its path.`,
  );
}

/** The path of `chromium`, `firefox` or `webkit`. */
export const findBrowser = findProgram;
