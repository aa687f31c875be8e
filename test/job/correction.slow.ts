import { beforeAll, expect, it } from 'vitest';
import { decode } from '../../src/job/index.js';
import { CONTROLLED, FOUR, job, saved } from './helpers.js';
import { noisyLaws, noisyShots } from './noisy.js';

const plain = { format: 'plain', warn() {} } as const;

let dir: string;
beforeAll(async () => {
  dir = await job(CONTROLLED, FOUR);
});

it("the stated errors are those of the scatter, the controls' own too", async () => {
  const laws = noisyLaws(dir, { twoQubit: 0.005, readout: [0.003, 0.003] });
  const exact = noisyShots(laws);
  const centre = (await decode(dir, saved(exact), plain)).corrected!.pairTerm;
  for (const part of ['shots', 'controls'] as const) {
    let [squares, stated] = [0, 0];
    for (let seed = 0; seed < 80; seed++) {
      const drawn = Object.entries(noisyShots(laws, seed));
      const varied = drawn.filter(([id]) => id.endsWith('-control') === (part === 'controls'));
      const { corrected } = await decode(dir, saved({ ...exact, ...Object.fromEntries(varied) }), plain);
      squares += (corrected!.pairTerm - centre) ** 2;
      stated += corrected!.errors[part] ** 2;
    }
    // The root of a mean of 80 squares is within 40 % at five sigma.
    expect(Math.abs(Math.sqrt(squares / stated) - 1), part).toBeLessThan(0.4);
  }
});

it('where no signal is left, there is no correction', async () => {
  const laws = noisyLaws(dir, { twoQubit: 0.3, readout: [0.1, 0.1] });
  for (let seed = 0; seed < 10; seed++) {
    expect(await decode(dir, saved(noisyShots(laws, seed)), plain)).toMatchObject({
      corrected: null,
      noCorrection: expect.stringMatching(/too little/),
    });
  }
});

it.each([
  ['fed probes', 'p cnf 4 4\n1 2 0\n1 3 0\n1 2 0\n1 3 0\n', { sizing: 'bound', precision: 0.5 }],
  ['the static form', 'p cnf 2 3\n1 2 0\n1 2 0\n1 -2 0\n', { static: true }],
] as const)('most of the bias is taken out for %s too', async (_, text, options) => {
  const own = await job({ ...CONTROLLED, ...options }, { text });
  const results = noisyShots(noisyLaws(own, { twoQubit: 0.004, readout: [0.003, 0.003] }));
  const { pairTerm, corrected } = await decode(own, saved(results), plain);
  console.log(pairTerm, corrected?.pairTerm, corrected?.fits.length);
  expect(Math.abs(corrected!.pairTerm - pairTerm!.ideal)).toBeLessThan(Math.abs(pairTerm!.value - pairTerm!.ideal) / 2);
});
