// One random graph, written in every form, is read as that graph or refused.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../circuits/errors.js';
import { edgesOf, read } from './helpers.js';

const graphs = fc.integer({ min: 2, max: 7 }).chain((size) => {
  const vertex = fc.integer({ min: 1, max: size });
  const weights = fc.constantFrom([1], [1], [1, 2, 3], [-1, 1], [0.1, -2.5, 3]);
  return weights.chain((choices) =>
    fc.record({
      size: fc.constant(size),
      edges: fc.uniqueArray(
        fc.tuple(vertex, vertex, fc.constantFrom(...choices)).filter(([u, v]) => u !== v),
        { minLength: 1, selector: ([u, v]) => `${Math.min(u, v)} ${Math.max(u, v)}` },
      ),
    }),
  );
});

const text = (rows, separator = ' ') => rows.map((row) => `${row.join(separator)}\n`).join('');
const mirrored = (edges) =>
  edges.flatMap(([u, v, weight]) => [
    [u, v, weight],
    [v, u, weight],
  ]);
const sorted = (edges) => edges.map(([u, v, weight]) => [Math.min(u, v), Math.max(u, v), weight].join(' ')).sort();

/** Each form gives its text, its usual ending, and the edges in the numbers that the reader should give. */
function formsOf({ size, edges }) {
  const weighted = edges.some(([, , weight]) => weight !== 1);
  const vertices = Array.from({ length: size }, (_, i) => i + 1);
  const relabel = (label) => edges.map(([u, v, weight]) => [label(u), label(v), weight]);
  const rows = (list) => list.map((edge) => edge.slice(0, weighted ? 3 : 2));
  const seen = [...new Set(edges.flatMap(([u, v]) => [u, v]))];
  const byAppearance = relabel((v) => seen.indexOf(v) + 1);
  const fromZero = relabel((v) => v - 1);
  const unshifted = seen.includes(1) ? edges : fromZero;
  const sparse = relabel((v) => 7 * v * v);
  const neighbours = (v, list = mirrored(edges)) =>
    list.filter(([u]) => u === v).map((edge) => edge.slice(1, weighted ? 3 : 2));
  const entry = (u, v) => mirrored(edges).find((edge) => edge[0] === u && edge[1] === v)?.[2] ?? 0;
  const banner = (kind) => `%%MatrixMarket matrix ${kind}\n`;
  const field = weighted ? 'real' : 'pattern';
  const lower = edges.map(([u, v, weight]) => [Math.max(u, v), Math.min(u, v), weight]);
  const snap = `# Nodes: ${seen.length} Edges: ${2 * edges.length}\n# FromNodeId\tToNodeId\n`;
  return {
    dimacs: [`p edge ${size} ${edges.length}\n${text(rows(edges).map((row) => ['e', ...row]))}`, 'col', edges],
    gset: [text([[size, edges.length], ...edges]), 'txt', edges],
    bareGset: [text([[size, edges.length], ...rows(edges)]), 'gset', edges],
    fromOne: [text(rows(edges)), 'edges', edges],
    fromZero: [text(rows(fromZero), '\t'), 'tsv', unshifted],
    sparse: [text(rows(sparse), ';'), 'csv', sparse],
    huge: [text(rows(relabel((v) => 2n ** 64n + BigInt(v)))), 'edges', byAppearance],
    names: [text(rows(relabel((v) => 'cpehuvw'[v - 1]))), 'ncol', byAppearance],
    csv: [text([['source', 'target', 'weight'], ...edges], ','), 'csv', edges],
    floats: [text(rows(fromZero).map((row) => row.map((value) => value.toExponential(18)))), 'el', unshifted],
    dicts: [
      text(fromZero.map(([u, v, weight]) => [u, v, weighted ? `{'weight': ${weight}}` : '{}'])),
      'txt',
      unshifted,
    ],
    snap: [snap + text(rows(mirrored(edges)), '\t'), 'txt', edges],
    metis: [
      text([[size, edges.length, ...(weighted ? [1] : [])], ...vertices.map((v) => neighbours(v).flat())]),
      'graph',
      edges,
    ],
    symmetric: [
      banner(`coordinate ${field} symmetric`) + text([[size, size, edges.length], ...rows(lower)]),
      'mtx',
      edges,
    ],
    general: [
      banner(`coordinate ${field} general`) + text([[size, size, 2 * edges.length], ...rows(mirrored(edges))]),
      'mtx',
      edges,
    ],
    noBanner: [text([[size, size, edges.length], ...rows(lower)]), 'mtx', edges],
    dense: [
      banner('array real general') +
        text([[size, size], ...vertices.flatMap((v) => vertices.map((u) => [entry(u, v)]))]),
      'mtx',
      edges,
    ],
    unreadAdjacency: [
      text(
        vertices.map((v) => [
          v,
          ...neighbours(
            v,
            lower.map(([u, to, weight]) => [to, u, weight]),
          ).map(([to]) => to),
        ]),
      ),
      'adjlist',
      edges,
    ],
    unreadGml: [`graph [\n${text(edges.map(([u, v]) => ['edge [ source', u, 'target', v, ']']))}]\n`, 'gml', edges],
  };
}

const SAVED = [
  (content) => content,
  (content) => `\ufeff${content.replaceAll('\n', '\r\n')}`,
  (content) => Buffer.from(`\ufeff${content}`, 'utf16le'),
  (content) => gzipSync(content),
];

test(
  'every form is read as its graph under its usual ending, and as that or not at all under none',
  { tags: 'slow' },
  async () => {
    const unnamed = { read: 0, refused: 0, doubted: 0 };
    const property = fc.asyncProperty(graphs, fc.constantFrom(...SAVED), async (graph, save) => {
      for (const [form, [content, ending, edges]] of Object.entries(formsOf(graph))) {
        const attempt = (options) => read(save(content), options).catch((error) => error);
        const [named, bare] = [await attempt({ name: `f.${ending}` }), await attempt({})];
        if (form.startsWith('unread')) {
          expect(named, form).toBeInstanceOf(InputError);
        } else {
          expect(named, form).not.toBeInstanceOf(Error);
          expect(sorted(edgesOf(named)), form).toEqual(sorted(edges));
          // A job's copy of the file has another name, and the format that was read.
          expect((await attempt({ inputFormat: named.summary.format })).summary, form).toEqual(named.summary);
        }
        if (bare instanceof InputError) {
          unnamed.refused++;
        } else if (bare.summary.format === 'gset' && named.summary?.format === 'edgelist') {
          // Byte for byte a Gset file of another graph.
          expect(bare.warnings, form).toContainEqual(expect.stringContaining('two counts or an edge'));
          unnamed.doubted++;
        } else {
          unnamed.read++;
          expect(sorted(edgesOf(bare)), form).toEqual(sorted(edges));
        }
      }
    });
    await fc.assert(property, { seed: 6, numRuns: 100 });
    expect(unnamed.read).toBeGreaterThan(4 * unnamed.refused);
    expect(unnamed.doubted).toBeLessThan(4);
  },
);
