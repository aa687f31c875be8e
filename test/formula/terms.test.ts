import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edgesOf, read, refusal, satisfied } from './helpers.js';

describe('DNF', () => {
  test('has terms, of which a contradiction never holds and an empty one always does', async () => {
    const { header, clauses, summary } = await read('p dnf 3 4\n-2 1 0\n3 3 3 0\n1 -1 0\n0\n');
    expect(header).toEqual({ format: 'dnf', problem: 'and', variables: 3, clauses: 4, maxWeight: 1 });
    expect(clauses.map(({ tautology, literals }) => [tautology, literals])).toEqual([
      [false, [1, -2]],
      [false, [3]],
      [false, []],
      [true, []],
    ]);
    expect(summary).toMatchObject({ problem: 'and', totalWeight: 4 });
  });

  test('has weights under p wdnf', async () => {
    const { header, summary } = await read('p wdnf 2 2\n1.5 1 2 0\n2 -1 0\n');
    expect(header).toEqual({ format: 'dnf', problem: 'and', weightScale: 2, variables: 2, clauses: 2 });
    expect(summary.totalWeight).toBe(7);
  });

  test('has another hash than CNF with the same literals, with or without a header', async () => {
    const hash = async (...given) => (await read(...given)).summary.hash;
    expect(await hash('p dnf 2 1\n1 2 0\n')).not.toBe(await hash('p cnf 2 1\n1 2 0\n'));
    expect(await hash('1 2 0\n', { name: 'f.dnf' })).toBe(await hash('p dnf 2 1\n1 2 0\n'));
  });

  test.each([
    ['p dnf 3 1\n1 2 3 0\n', /^f:2: this term has 3 literals, and only terms of one or two are read/],
    ['p wdnf 2 1 9\n9 1 0\n', /^f:1: the header goes on after its counts/],
    ['p wdnf 2 1\nh 1 0\n', /^f:2: expected a weight, found "h"/],
    ['p dnf 2 1\nh 1 0\n', /^f:2: .*Terms cannot be hard/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

describe('dicut', () => {
  const directed = (text) => read(text, { problem: 'dicut' });

  test.each([
    'p edge 3 2\ne 2 1 4\ne 2 3 1\n',
    '3 2\n2 1 4\n2 3 1\n',
    'target,source,weight\n1,2,4\n3,2,1\n',
    '%%MatrixMarket matrix coordinate integer general\n3 3 2\n2 1 4\n2 3 1\n',
    '%%MatrixMarket matrix array integer general\n3 3\n0\n4\n0\n0\n0\n0\n0\n1\n0\n',
  ])('keeps the directions of %j', async (text) => {
    const graph = await directed(text);
    expect(graph.literals).toEqual([
      [-1, 2],
      [2, -3],
    ]);
    expect(graph.header.problem).toBe('and');
    expect(graph.header.clauses ?? 2).toBe(2);
    expect(graph.summary).toMatchObject({ problem: 'and', totalWeight: 5, graph: { edges: 2, cutOffset: 0 } });
  });

  test.each([
    '2 1\n2\n1\n',
    '%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n',
    '# FromNodeId ToNodeId\n1 2\n2 1\n',
  ])('has both directions of %j', async (text) => {
    const graph = await directed(text);
    expect(edgesOf(graph).sort().join(' ')).toBe('1,2,1 2,1,1');
    expect([graph.header.clauses ?? 2, graph.warnings]).toEqual([2, []]);
  });

  test('warns of a file that calls itself undirected', async () => {
    const { warnings } = await directed('# Undirected graph: g\n0 1\n');
    expect(warnings).toEqual([expect.stringMatching(/^f:1: the graph is said to be undirected/)]);
  });

  test('every directed cut weighs the satisfied weight minus the offset, with loops, repeats and any sign', async () => {
    const vertex = fc.integer({ min: 1, max: 4 });
    const graphs = fc.array(fc.tuple(vertex, vertex, fc.integer({ min: -6, max: 6 })), { minLength: 1 });
    const property = fc.asyncProperty(graphs, async (edges) => {
      const graph = await directed(edges.map(([u, v, halves]) => `e ${u} ${v} ${halves / 2}\n`).join(''));
      const { graph: facts, weightScale = 1 } = graph.summary;
      for (let sides = 0; sides < 32; sides += 2) {
        const side = (v) => Boolean((sides >> v) & 1);
        const cut = edges.reduce((sum, [u, v, halves]) => sum + (side(u) && !side(v) ? halves / 2 : 0), 0);
        expect((satisfied(graph, side) - facts.cutOffset) / weightScale).toBe(cut);
      }
    });
    await fc.assert(property, { seed: 5 });
  });
});

test('maxcut is the default for a graph, and options that cannot apply are refused', async () => {
  expect(await read('e 1 2\n', { problem: 'maxcut' })).toEqual(await read('e 1 2\n'));
  for (const options of [{ problem: 'dicut' }, { bothDirections: 'once' }, { renumber: true }, { decimals: 1 }]) {
    expect(await refusal(read('p cnf 1 1\n1 0\n', options))).toMatch(/^f: --.* applies to .* is read as cnf/);
  }
  expect(await refusal(read('e 1 2\n', { problem: 'cut' }))).toMatch(/^--problem: .*maxcut, dicut/);
});
