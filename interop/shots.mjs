// Takes shots of our programs on outside simulators, as strings with bit 0 first, and holds them against a distribution.
import assert from 'node:assert/strict';
import { runOnQdk } from '../dist/src/backends/outside/qdk.js';
import { saved, toolchain } from './harness.mjs';

export const inPython = (task) => (programs, shots) =>
  toolchain(
    task,
    programs.map(({ text, inputs = [], values = [] }) =>
      saved(JSON.stringify({ text, inputs, values, shots }), '.json'),
    ),
  );

/** QDK lists the bits of all registers in order, as `Zero` and `One`. */
export async function onQdk(programs, shots) {
  const all = [];
  for (const { text } of programs) {
    const counts = Object.entries(await runOnQdk(text, shots, 'program'));
    const bits = (shot) => shot.match(/Zero|One/g).map((word) => Number(word === 'One'));
    all.push(Object.fromEntries(counts.map(([shot, count]) => [bits(shot).join(''), count])));
  }
  return all;
}

/** The largest deviation of any first hit's count from a distribution, in standard deviations. */
function sigmas(program, counts, shots, firstHit, distribution = program.distribution) {
  const found = { plus: [...distribution.plus].fill(0), minus: [...distribution.minus].fill(0) };
  for (const [shot, count] of Object.entries(counts)) {
    assert.equal(shot.length, program.readout.bits);
    const hit = firstHit(program, shot);
    if (hit) found[hit.minus ? 'minus' : 'plus'][hit.tap] += count;
  }
  // From the likelihood ratio, which also suits an outcome that is rare or impossible.
  const term = (count, mean) => (count === 0 ? 0 : count * Math.log(count / mean));
  const deviation = (count, probability) =>
    Math.sqrt(Math.max(0, 2 * (term(count, shots * probability) + term(shots - count, shots * (1 - probability)))));
  return Math.max(
    ...['plus', 'minus'].flatMap((sign) => found[sign].map((count, i) => deviation(count, distribution[sign][i]))),
  );
}

/** @param firstHit gives the number `tap` of a shot's query, and whether its sign is `minus` */
export async function checkShots(context, run, programs, shots, firstHit) {
  for (const [i, counts] of (await run(programs, shots)).entries()) {
    const { name, distribution, exchanged = { plus: distribution.minus, minus: distribution.plus } } = programs[i];
    const right = sigmas(programs[i], counts, shots, firstHit);
    const wrong = sigmas(programs[i], counts, shots, firstHit, exchanged);
    context.diagnostic(`${name}: ${right.toFixed(1)} sigmas, and ${wrong.toFixed(1)} from the wrong law`);
    assert.ok(right < 5 && wrong > 5, `${name}: ${right} and ${wrong} sigmas`);
  }
}
