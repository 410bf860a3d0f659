// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, since Node 24 is not here yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...dependencies, ...devDependencies });

if (!packages.every((name) => existsSync(`node_modules/${name}`))) {
  // npm would warn of each package that needs a newer Node, though it is about to install one for them.
  const install =
    'npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error';
  console.error('Installing the dependencies…');
  process.exitCode = spawnSync(install, { shell: true, stdio: 'inherit' }).status ?? 1;
}
