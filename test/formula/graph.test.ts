import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read, refusal, satisfied } from './helpers.js';

test.each([
  ['edge', 'c path\np edge 4 2\ne 1 2\ne 3 2\n'],
  ['edge', 'p col 4 2\ne 1 2 1\ne 3 2'],
  ['gset', '4 2 \n1 2 1\n3 2 1.0\n'],
  ['gset', '# no weights\r\n4 2\r\n1 2\r\n3 2\r\n'],
])('%s: %j', async (format, text) => {
  const { header, literals, summary, warnings } = await read(text, { name: `f.${format}` });
  expect(header).toEqual({ format, variables: 4, clauses: 4 });
  expect(literals).toEqual([
    [1, 2],
    [-1, -2],
    [2, 3],
    [-2, -3],
  ]);
  expect(summary.graph).toEqual({ vertices: 4, edges: 2, cutOffset: 2 });
  expect(warnings).toEqual([]);
});

test('a negative edge rewards equal ends', async () => {
  const { clauses, summary } = await read('2 1\n1 2 -3\n');
  expect(clauses).toMatchObject([
    { index: 0, line: 2, weight: 3, literals: [1, -2] },
    { index: 1, line: 2, weight: 3, literals: [-1, 2] },
  ]);
  expect(summary.graph.cutOffset).toBe(6);
});

test('every cut weighs the satisfied weight minus the offset, with loops, repeats and any sign', async () => {
  const vertex = fc.integer({ min: 1, max: 4 });
  const graphs = fc.array(fc.tuple(vertex, vertex, fc.integer({ min: -3, max: 3 })), { minLength: 1 });
  const property = fc.asyncProperty(graphs, async (edges) => {
    const graph = await read([[4, edges.length], ...edges].map((row) => row.join(' ')).join('\n'));
    for (let sides = 0; sides < 32; sides += 2) {
      const side = (v) => Boolean((sides >> v) & 1);
      const cut = edges.reduce((sum, [u, v, weight]) => sum + (side(u) === side(v) ? 0 : weight), 0);
      expect(satisfied(graph, side) - graph.summary.graph.cutOffset).toBe(cut);
    }
  });
  await fc.assert(property, { seed: 1 });
});

test('a graph with no edges, or no header', async () => {
  expect((await read('3 0\n', { inputFormat: 'gset' })).summary.graph).toEqual({ vertices: 3, edges: 0, cutOffset: 0 });
  expect((await read('e 1 5\n')).summary.graph).toEqual({ vertices: 5, edges: 1, cutOffset: 1 });
});

test.each([
  ['p edge 2 1\nn 1 5\ne 1 2\nx anything at all\n', 'f:2: unknown line type "n"; skipped 2 such lines'],
  ['p edge 2 3\ne 1 2\n', 'f:1: the header declares 3 edges but the file holds 1'],
  ['2 1\n1 3 1\n', 'f:2: a vertex is above the declared count of 2; the count is widened to 3'],
  ['3 2\n1 2 -1\n2 3', 'f:3: some edges have a weight and some do not; a missing one is read as 1'],
  [
    'e 1 2\ne 2 1\n',
    'f: every edge is listed in both directions and counts twice; --both-directions once counts it once',
  ],
  ['3 1\n1 2 0\n', 'f:2: weight 0 adds nothing, so all that have it are left out'],
])('warns about %j', async (text, warning) => {
  expect((await read(text)).warnings).toEqual([warning]);
});

test.each([
  ['p edge 2 1\ne 1\n', /^f:2: this edge lacks a vertex/],
  ['p edge 2 1\ne 0 1\n', /^f:2: there is no vertex 0. Number the vertices from 1/],
  ['p edge 2 1\ne1 2\n', /^f:2: expected an edge, found "e1"/],
  ['p edge 2 1\n1 2\n', /^f:2: this line starts with a number.*--input-format gset/],
  ['p edge 2 1\ne 1 2\np edge 2 1\n', /^f:3: a header may only come first/],
  ['2 1\n1 2 1 0\n', /^f:2: this edge has more than three numbers/],
  ['2 1\n1 2 nan\n', /^f:2: expected a number as the weight, found "nan"/],
  ['2 1\n1 2 -9007199254740992\n', /^f:2: weight -9007199254740992 is above the limit/],
  ['2 1\n1 3 1\n', /^f:2: vertex 3 is above the declared count of 2/],
])('refuses %j', async (text, message) => {
  expect(await refusal(read(text, { widen: false }))).toMatch(message);
});

test('--clause-per-line draws a warning, since a graph has no use for it', async () => {
  const { warnings } = await read('p edge 2 1\ne 1 2\n', { clausePerLine: true });
  expect(warnings).toEqual([expect.stringContaining('--clause-per-line has no effect on a graph')]);
});
