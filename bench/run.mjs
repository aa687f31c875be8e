// Every benchmark, or those named: npm run bench [-- simulation compilation estimation reading stream parsing rivals hardware]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ALL = ['simulation', 'compilation', 'estimation', 'reading', 'stream', 'parsing', 'rivals', 'hardware'];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ALL;
const unknown = chosen.find((name) => !ALL.includes(name));
if (unknown) {
  console.error(`There is no benchmark called ${unknown}. Choose from ${ALL.join(', ')}.`);
  process.exit(2);
}

// Each has a process of its own, so that none inherits another's warm code or garbage.
for (const name of chosen) {
  console.log(`\n## ${name}\n`);
  const script = fileURLToPath(new URL(`${name}.mjs`, import.meta.url));
  if (spawnSync(process.execPath, [script], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
