// The programs that every simulator is given, made by the command line.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { simulate } from '../../dist/sim/index.js';
import { clausesOf } from '../../dist/src/formula/index.js';
import { SizedInput } from '../../dist/src/methods/input.js';
import { instance, MAIN } from '../support.mjs';

const example = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
const qsketch = (...args) =>
  execFileSync(process.execPath, [MAIN, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: 'pipe',
  });

const SIZES = { 'uf20-01': [20, 91], 'uf50-01': [50, 218], 'uf250-01': [250, 1065] };

/** A public file, or one of the examples. */
export function formulaFile(folder, formula) {
  return SIZES[formula] ? instance(folder, `${formula}.cnf`, ...SIZES[formula]) : example(`${formula}.cnf`);
}

/**
 * One program's files and exact distribution. Under the shared layout it is the first sub-sketch with two families that
 * the plan's sample draws, and under the others the first of any kind.
 */
export async function makeProgram({ name, formula, layout, form }, folder) {
  const file = formulaFile(folder, formula);
  const { sketches } = JSON.parse(qsketch('plan', file, '--layout', layout, '--sample', '5', '--json'));
  const { id } = sketches.find(({ kind }) => layout !== 'shared' || kind.startsWith('pair'));
  const { rows, events } = await SizedInput.use(file, { layout }, async (sized) => {
    const sketch = sized.design.sketch(id);
    const { events } = sketch.program({}).readout([...clausesOf(await sized.formula())]);
    return { rows: Number(sketch.registerSize), events };
  });
  const paths = {};
  let text;
  for (const dialect of ['qasm2', 'qasm3']) {
    const flags = [
      '--layout',
      layout,
      '--sketch',
      id,
      '--dialect',
      dialect,
      ...(form === 'static' ? ['--static'] : []),
    ];
    text = qsketch('compile', file, ...flags);
    paths[dialect] = join(folder, `${name}.${dialect}`);
    writeFileSync(paths[dialect], text);
  }
  const stops = { events: form === 'dynamic' ? events : undefined };
  return {
    label: `${basename(file)}, \`${layout}\`${layout === 'coherent' ? '' : `, ${form}`}`,
    layout,
    form,
    rows,
    paths,
    exact: { ...simulate(text, stops), ...stops },
    qubits: [...text.matchAll(/^qubit\[(\d+)\]/gm)].reduce((sum, [, size]) => sum + Number(size), 0),
    gates: text.match(/^(x|cx|ccx|h|z|cz|s|sdg|t|tdg|r[xyz]\(.*\)|p\(.*\)) /gm).length,
    controlled: text.match(/^(cx|ccx) /gm).length,
  };
}
