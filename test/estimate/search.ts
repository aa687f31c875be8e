/** Streams that are built to move the mean: few variables, sorted clauses, and biases close to a bucket's edge. */
import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { seededRandom } from '../../sim/random.js';
import { loadAnyScoring } from '../../src/certificate/load.js';
import { estimate } from '../../src/index.js';

const SIZINGS = ['scan', 'bound'];
const VARIABLES = 3;

/** Every bundled certificate, under every layout that takes it and both sizings. */
export async function everyChoice() {
  const choices = [];
  for (const certificate of readdirSync('certificates').map((name) => name.replace('.json', ''))) {
    const scoring = await loadAnyScoring(certificate);
    const layouts = 'curve' in scoring ? ['phase'] : ['shared', 'paper'];
    for (const layout of layouts) for (const sizing of SIZINGS) choices.push({ certificate, layout, sizing });
  }
  return choices;
}

/** Runs of equal clauses. The last run of each variable brings its bias to just beside an edge. */
function stream(scoring, random, weighted) {
  const below = (limit) => Math.floor(random() * limit);
  const edges = scoring.edges ?? [-0.5, 0, 0.5];
  const size = weighted ? 10 ** (1 + below(5)) : 12;
  const variables = 1 + below(2) * below(VARIABLES);
  const runs = Array.from({ length: below(2) * below(4) }, () => {
    const chosen = [1, 2, 3].filter((variable) => variable <= variables && random() < 0.7).slice(0, scoring.longest);
    return { literals: chosen.map((variable) => (below(2) ? variable : -variable)), weight: 1 + below(size) };
  }).filter(({ literals }) => literals.length > 0);
  for (let variable = 1; variable <= variables; variable++) {
    runs.push({ literals: [below(2) ? variable : -variable], weight: size + below(2 * size) });
    // With a light clause many degrees can occur, so that a scan too has to sample them.
    runs.push({ literals: [variable], weight: 1 });
    const units = (literal) =>
      runs.reduce(
        (sum, run) => sum + (run.literals.includes(literal) ? run.weight * scoring.units[run.literals.length] : 0),
        0,
      );
    const bias = Math.max(-0.6, Math.min(0.6, edges[below(edges.length)] * below(2) + 0.06 * (random() - 0.5)));
    const odds = (1 + bias) / (1 - bias);
    const [plus, minus] = [units(variable), units(-variable)];
    const [literal, lacking] = plus < odds * minus ? [variable, odds * minus - plus] : [-variable, plus / odds - minus];
    runs.push({ literals: [literal], weight: Math.max(1, Math.round(lacking / scoring.units[1])) });
  }
  const order = below(2) ? 1 : -1;
  return runs.sort((a, b) => order * (Math.sign(a.literals[0]) - Math.sign(b.literals[0])));
}

function textOf(runs, weighted, problem) {
  const lines = runs.flatMap(({ literals, weight }) =>
    weighted ? `${weight} ${literals.join(' ')} 0` : Array(weight).fill(`${literals.join(' ')} 0`),
  );
  return `p ${weighted ? 'w' : ''}${problem === 'and' ? 'dnf' : 'cnf'} ${VARIABLES} ${lines.length}\n${lines.join('\n')}\n`;
}

function bruteForce(runs, problem) {
  const value = (bits) => {
    const holds = (literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
    return runs.reduce(
      (sum, { literals, weight }) => sum + (literals[problem === 'and' ? 'every' : 'some'](holds) ? weight : 0),
      0,
    );
  };
  return Math.max(...Array.from({ length: 2 ** VARIABLES }, (_, bits) => value(bits)));
}

/** Holds the bounds against brute force. Counts the streams that would have broken them without the shift. */
export async function search(choice, seeds) {
  const scoring = await loadAnyScoring(choice.certificate);
  let saved = 0;
  for (const seed of seeds) {
    const weighted = seed % 2 === 1;
    const runs = stream(scoring, seededRandom('edges', seed, ...Object.values(choice)), weighted);
    const text = textOf(runs, weighted, scoring.problem);
    const best = bruteForce(runs, scoring.problem);
    const options = {
      ...choice,
      seed,
      precision: choice.layout === 'phase' ? 0.005 : 1e-3,
      threads: 1,
    };
    const result = await estimate({ text }, options);
    // The trivial bounds could hide a fault in the sketch's own.
    for (const { lower, upper } of [result, result.unclipped, result.trivial]) {
      expect(lower, `${JSON.stringify(runs)} at seed ${seed}`).toBeLessThanOrEqual(best);
      expect(upper, `${JSON.stringify(runs)} at seed ${seed}`).toBeGreaterThanOrEqual(best);
    }
    const { score, margin, ratio, unclipped, computed } = result;
    // The snapshot score is a sharper mark than the optimum, which most streams leave room below.
    expect(unclipped.lower).toBeLessThanOrEqual(computed.snapshotScore);
    expect(unclipped.upper * ratio).toBeGreaterThanOrEqual(computed.snapshotScore);
    if (score - margin > best || (score + margin) / ratio < best) saved++;
  }
  return saved;
}
