// Lets every npm script work in a fresh clone: installs the packages, and with them the Node 24 that
// npm then puts on the scripts' path. Plain JavaScript, since it runs on the host's older Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const NEEDED_MAJOR = 24;
const { dependencies, devDependencies, optionalDependencies } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);
const isInstalled = (name) => existsSync(`node_modules/${name}`);

function npm(args) {
  // It would warn of each package that needs a newer Node, though it is about to install one for them.
  const command = `npm ${args} --ignore-scripts --no-audit --no-fund --loglevel=error`;
  if (spawnSync(command, { shell: true, stdio: [0, 2, 2] }).status !== 0) process.exit(1);
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error('Installing the dependencies…');
  npm('ci --include=dev --include=optional');
}

if (Number.parseInt(process.versions.node, 10) < NEEDED_MAJOR && !isInstalled('.bin/node')) {
  const ownPlatform = Object.keys(optionalDependencies).find(isInstalled);
  if (!ownPlatform) {
    console.error(
      `No Node ${NEEDED_MAJOR} was installed for this platform. Install it yourself, and try again.`,
    );
    process.exit(1);
  }
  // npm 10 removes the link along with the other platforms' packages, which claim the same name.
  npm(`rebuild ${ownPlatform}`);
}
