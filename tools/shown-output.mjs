// Fills in the output that a page shows. A line `<!-- output -->` before a `text` block stands for what the `sh` block
// above it prints, and `<!-- output /PATTERN/ -->` for the first match in that. A page's commands share one folder.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const BLOCKS = /^```sh\n([^]*?)^```|^(<!-- output (?:\/(.*)\/ )?-->\n```text\n)[^]*?^```/gm;

function printed(commands, folder) {
  const { status, stdout, stderr } = spawnSync('bash', ['-euc', `qsketch() { "$NODE" "$MAIN" "$@"; }\n${commands}`], {
    cwd: folder,
    env: { ...process.env, NODE: process.execPath, MAIN: fromRoot('dist/src/cli/main.js') },
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`This failed:\n${commands}${stderr}`);
  // The last digits of an angle can differ between versions of Node.
  return stdout.replace(/(\.\d{3})\d{7,}/g, '$1…');
}

export function withOutput(page) {
  const folder = mkdtempSync(join(tmpdir(), 'qsketch-page-'));
  try {
    cpSync(fromRoot('examples'), join(folder, 'examples'), { recursive: true });
    let commands;
    let output;
    return page.replace(BLOCKS, (block, code, head, pattern) => {
      if (!head) {
        [commands, output] = [code, undefined];
        return block;
      }
      output ??= printed(commands, folder);
      const shown = pattern ? output.match(new RegExp(pattern, 'm'))?.[0] : output;
      if (!shown) throw new Error(`Nothing matches /${pattern ?? ''}/ in the output of:\n${commands}`);
      return `${head}${shown.trimEnd()}\n\`\`\``;
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
