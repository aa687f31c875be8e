// Runs the commands of the README and docs/ in a scratch folder, and checks their links.
// An `sh` block runs if all its commands are qsketch, python or pip. The others are listed, not passed over in silence.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pythonFor } from './python-env.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(root, page), 'utf8');
const faults = [];
/** Some of its commands name real devices. The interop suite runs them all, with mocks in place of the services. */
const GUIDE = 'docs/hardware.md';

function checkLinks(page) {
  // A cast such as `int[n](c)` is no link.
  const prose = read(page).replaceAll(/`[^`\n]*`/g, '');
  for (const [, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)) {
    const target = path ? join(dirname(page), path) : page;
    const anchors = () =>
      Array.from(read(target).matchAll(/^#+ (.*)$/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    if (!existsSync(join(root, target)) || (anchor && !anchors().includes(anchor)))
      faults.push(`${page}: dead link to ${target}#${anchor ?? ''}`);
  }
}

function runExamples(page, folder) {
  for (const name of ['examples', 'docs']) cpSync(join(root, name), join(folder, name), { recursive: true });
  for (const name of ['bin', 'node_modules']) mkdirSync(join(folder, name));
  symlinkSync(join(root, 'dist/src/cli/main.js'), join(folder, 'bin/qsketch'));
  symlinkSync(root, join(folder, 'node_modules/qsketch'));
  const env = {
    ...process.env,
    QDK_PYTHON_TELEMETRY: 'none',
    PATH: `${join(folder, 'bin')}:${dirname(pythonFor('interop'))}:${process.env.PATH}`,
  };
  let ran = 0;
  for (const [, code] of read(page).matchAll(/^```sh\n([^]*?)^```/gm)) {
    const commands = code.replaceAll('\\\n', ' ').trim().split('\n');
    if (!commands.every((line) => /^(qsketch|python|pip) /.test(line))) {
      console.log(`${page}: not run here: ${commands[0].slice(0, 80)}`);
      continue;
    }
    const { status, stderr } = spawnSync('bash', ['-euo', 'pipefail', '-c', code], {
      cwd: folder,
      env,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (status !== 0) faults.push(`${page}: this failed:\n${code}${stderr}`);
    ran++;
  }
  return ran;
}

let blocks = 0;
for (const page of pages) {
  checkLinks(page);
  if (page === GUIDE) {
    console.log(`${page}: not run here: \`npm run interop -- guide\` runs it`);
    continue;
  }
  const folder = mkdtempSync(join(tmpdir(), 'qsketch-docs-'));
  try {
    blocks += runExamples(page, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
console.log([...faults, `${blocks} examples run from ${pages.length} pages, with ${faults.length} faults`].join('\n'));
process.exitCode = faults.length > 0 || blocks === 0 ? 1 : 0;
