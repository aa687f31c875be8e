import { it } from 'vitest';
import { curveOf } from '../../../../src/certificate/curve.js';
import { loadAnyScoring } from '../../../../src/certificate/index.js';
import { BOUNDS, designFor, hardStreams, nearness } from './streams.js';

const smooth = await loadAnyScoring('smooth');
const SCORINGS = {
  smooth,
  'Max-DiCut': await loadAnyScoring('dicut-smooth'),
  'two arcs': {
    ...smooth,
    curve: curveOf([
      { height: 0.2, slope: 1.5 },
      { height: 0.08, slope: 7 },
    ]),
  },
};
for (const [n, scoring] of Object.entries(SCORINGS))
  for (const sizing of ['bound', 'promise', 'scan'])
    it(
      n + sizing,
      async () => {
        let out = n + ' ' + sizing + '\n';
        for (const [name, stream] of hardStreams(48)) {
          if (stream.clauses.some((c) => c.length > scoring.longest)) continue;
          const d = await designFor(scoring, stream, sizing);
          const near = await nearness(d, stream);
          out +=
            name.padEnd(36) +
            BOUNDS.map((b) => b + ' ' + near[b].toFixed(3)).join('  ') +
            ` J${d.choices.rule.terms.length} ${d.choices.fed} ${d.choices.taper.toExponential(0)}\n`;
        }
        console.log(out);
      },
      100000,
    );
