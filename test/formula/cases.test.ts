// Files in the forms that public collections and common libraries write.
import { describe, expect, test } from 'vitest';
import { fixture, read, refusal, satisfied } from './helpers.js';

const open = (name, options = {}) => read(fixture(`cases/${name}`), { name, ...options });

function maximumCut(graph) {
  const { variables, graph: facts } = graph.summary;
  const scores = Array.from({ length: 2 ** variables }, (_, sides) =>
    satisfied(graph, (v) => Boolean((sides >> (v - 1)) & 1)),
  );
  return Math.max(...scores) - facts.cutOffset;
}

describe.each([
  ['metis.graph', 'metis'],
  ['snap0.txt', 'edgelist'],
  ['snap1.txt', 'edgelist'],
  ['nx-0based.edgelist', 'edgelist'],
  ['nx-default.edgelist', 'edgelist'],
  ['nx.csv', 'edgelist'],
  ['nobanner.mtx', 'mtx'],
  ['pattern.mtx', 'mtx'],
])('%s', (name, format) => {
  test.each([name, 'stdin'])('is the Petersen graph under the name %s', async (as) => {
    const graph = await open(name, { name: as });
    expect(graph).toMatchObject({ summary: { format, graph: { vertices: 10, edges: 15 } }, warnings: [] });
    expect(maximumCut(graph)).toBe(12);
  });
});

test('a 6-cycle in METIS is two triangles in Gset, so it takes the name or a flag', async () => {
  expect(maximumCut(await open('metis-c6.graph'))).toBe(6);
  expect(await refusal(open('metis-c6.graph', { name: 'f' }))).toMatch(/--input-format gset or --input-format metis/);
  expect(maximumCut(await open('metis-c6.graph', { name: 'f', inputFormat: 'metis' }))).toBe(6);
  expect(maximumCut(await open('metis-c6.graph', { inputFormat: 'gset' }))).toBe(4);
});

test.each([
  ['snap-bigfirst.txt', { graph: { vertices: 4, edges: 4 } }, []],
  ['nx-w0.edgelist', { graph: { edges: 15, cutOffset: 30 } }, []],
  ['noheader.txt', { format: 'wcnf', clauses: 3 }, [/can be CNF or WCNF.*--input-format cnf/]],
  ['biq.sparse', { format: 'gset' }, [/2 loops.*QUBO/]],
  ['pysat-float.wcnf', { clauses: 2, totalWeight: 5, hardClauses: 1 }, []],
  ['gset-real.txt', { weightScale: 4, totalWeight: 36, graph: { edges: 3, cutOffset: 24 } }, []],
  ['decimal.wcnf', { clauses: 2, totalWeight: 7, weightScale: 4 }, []],
  ['cachet.cnf', { clauses: 2 }, [/^cachet.cnf:2: lines that start with w/]],
])('%s', async (name, summary, patterns) => {
  const warnings = patterns.map((pattern) => expect.stringMatching(pattern));
  expect(await open(name, { hard: 'drop' })).toMatchObject({ summary, warnings });
});

test.each(['nx.adjlist', 'stdin'])('an adjacency list named %s is refused as one', async (name) => {
  expect(await refusal(open('nx.adjlist', { name }))).toMatch(/an adjacency list.* is not read/);
});

test.each([undefined, 'wcnf'])('a negative weight is named, and no format is suggested: %s', async (inputFormat) => {
  const message = await refusal(open('pysat-neg.wcnf', { inputFormat }));
  expect(message).toMatch(/^pysat-neg.wcnf:1: the weight -3 is negative/);
  expect(message).not.toContain('--');
});
