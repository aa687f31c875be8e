import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixture, fixturePath, inPieces, read, refusal } from './helpers.js';

const formatOf = async (text, name = 'f') => (await read(text, { name })).summary.format;

test.each([
  ['1 2\n2 3\n1 3\n', 'edgelist'],
  ['1 2 0\n2 3 0\n', 'wcnf'],
  ['4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n', 'gset'],
  ['% from 0\n3 2\n0 1 1\n1 2 1\n', 'gset'],
  ['3;2\n1;2;0,5\n2;3;1\n', 'gset'],
  ['# Nodes: 3 Edges: 1\n3 1\n1 2\n', 'gset'],
  ['5 1 -2 4\n3 0\n', 'wcnf'],
])('%j is %s', async (text, format) => {
  expect(await formatOf(text)).toBe(format);
});

test.each([
  ['9 3\n1 2\n2 3\n', { gset: 'f.gset', edgelist: 'f.EDGES.gz' }],
  ['3 2\n0 1\n1 2\n', { gset: 'f.rudy', edgelist: 'f.el' }],
  ['3 3\n2 3\n1 3\n1 2\n', { gset: 'f.mc', metis: 'f.graph' }],
  ['1 0\n2 0\n', { wcnf: 'f.wcnf', edgelist: 'f.tsv' }],
  ['3 3 2\n1 2 1\n2 3 1\n', { mtx: 'f.mtx.zst', edgelist: 'f.edgelist' }],
])('%j fits two formats, so it takes a name or a flag', async (text, names) => {
  const message = await refusal(read(text, { name: 'f.txt' }));
  for (const [format, name] of Object.entries(names)) {
    expect(message).toContain(`--input-format ${format}`);
    expect(await formatOf(text, name)).toBe(format);
    expect((await read(text, { inputFormat: format })).summary.format).toBe(format);
  }
});

test.each([
  ['cut short', '4 4 6\n1 2 1\n2 3 1\n3 4 1\n1 3 1\n'],
  ['numbered from 0', '4 4 4\n0 1 1\n1 2 1\n2 3 1\n0 2 1\n'],
  ['not square', '3 4 4\n1 2 1\n2 3 1\n3 4 1\n1 3 1\n'],
])('the size line of a matrix that is %s is not taken for an edge', async (_, text) => {
  expect(await refusal(read(text))).toMatch(/^f:1: this can be a Matrix Market matrix or an edge list/);
  expect(await formatOf(text, 'f.edges')).toBe('edgelist');
});

test('two right counts that could be an edge are read as counts, with a warning', async () => {
  const { summary, warnings } = await read('4 2\n1 2\n3 2\n');
  expect(summary).toMatchObject({ format: 'gset', graph: { edges: 2 } });
  expect(warnings).toEqual([expect.stringMatching(/^f:1: this line can be two counts or an edge.*edgelist$/)]);
});

test('a name that the content belies does not decide', async () => {
  expect(await formatOf('3 2\n1 2 1\n2 3 1\n', 'f.graph')).toBe('gset');
  expect(await formatOf('p cnf 1 1\n1 0\n', 'f.csv')).toBe('cnf');
  expect(await refusal(read('0 1\n1 2\n', { name: 'f.graph' }))).toContain('the name says a METIS graph');
});

// From the first release, whose jobs keep their formula under this name and check its hash.
test.each([
  ['3 2\n1 2 1\n2 3 -1\n', '608ae44d23e0f980'],
  ['4 2\n1 2\n3 2\n', 'f5f42fd95733e662'],
  ['3 9\n1 2 1\n2 1 1\n', 'bff6662d9f60dbe5'],
  ['e 1 2\ne 2 1\ne 2 2 3\n', 'e76a441ab1c0e57e'],
  ['5 1 -2 4\n3 0\n2 3 0\n', '6d5c6045451c6328'],
  ['1 2 0\n2 3 0\n', 'd09073773a90e9d4'],
])('%j keeps its hash', async (text, hash) => {
  expect((await read(text, { name: 'formula.txt' })).summary.hash.slice(0, 16)).toBe(hash);
});

test.each([
  ['GML', 'Creator "x"\ngraph\n[\n  node [\n'],
  ['GraphML', '<?xml version="1.0"?>\n<graphml xmlns="x">\n'],
  ['GEXF', '<gexf>\n'],
  ['Pajek', '% x\n*Vertices 2\n1 "a"\n'],
  ['DOT', 'strict digraph "" {\n0 -> 1;\n}\n'],
  ['graph6', 'IheA@GUAo\n'],
  ['sparse6', ':Fa@x^\n'],
  ['JSON', '{"directed": false}'],
  ['OPB', '* #variable= 2 #constraint= 1\n'],
  ['Git LFS', 'version https://git-lfs.github.com/spec/v1\n'],
  ['adjacency list', '#x.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1\n1 0\n'],
  ['adjacency matrix', ',a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n'],
  ['LGL', '# 1\n2 5\n3 1\n# 2\n3 4\n'],
  ['as Python prints it', '(0, 1)\n(1, 2)\n'],
  ['as Python prints it', '[(0, 1), (1, 2)]\n'],
  ['adjacency matrix', '0 1 1\n1 0 0\n1 0 0\n'],
])('names %s', async (kind, text) => {
  expect(await refusal(read(text))).toMatch(new RegExp(`^f:\\d: this is .*${kind}.*, which is not read`));
});

test('two words are no graph', async () => {
  expect(await refusal(read('Not Found\n'))).toMatch(/^f:1: expected a header/);
});

test('no chain of suggested formats leads back to one that was tried', async () => {
  const cases = readdirSync(fixturePath('cases')).map((name) => fixture(`cases/${name}`));
  const others = [
    '1 2 0\n-1 2 0\nh 1 0\n',
    'p edge 2 1\n1 2\ne 1 2\n',
    '1 2\n-1 2\n',
    '1 2 3 4\n',
    'a b\n',
    '1\n1 2\n',
  ];
  let followed = 0;
  async function follow(content, tried) {
    const { message = '' } = await read(content, { inputFormat: tried.at(-1), hard: 'drop' }).catch((error) => error);
    for (const [, format] of message.matchAll(/--input-format (\w+)/g)) {
      expect(tried, message).not.toContain(format);
      followed++;
      await follow(content, [...tried, format]);
    }
  }
  for (const content of [...cases, ...others]) {
    for (const tried of [[], ['cnf'], ['wcnf'], ['edge'], ['gset'], ['edgelist']]) await follow(content, tried);
  }
  expect(followed).toBeGreaterThan(10);
});

describe('past the sample', () => {
  // Padding makes a file long without making it slow to read.
  const long = (rows) => rows.map((row) => `${row.join(' ')}${' '.repeat(400)}\n`).join('');
  const SIZE = 3000;
  const range = Array.from({ length: SIZE }, (_, i) => i + 1);
  const step = (v, by) => ((v - 1 + by + SIZE) % SIZE) + 1;
  const ring = range.map((v) => [v, step(v, 1)]);

  test.each([
    ['edgelist', [...ring, [0, 1]], { vertices: SIZE + 1, edges: SIZE + 1 }],
    [
      'edgelist',
      ring.flatMap(([u, v]) => [
        [u, v],
        [v, u],
      ]),
      { vertices: SIZE, edges: SIZE },
    ],
    ['gset', [[SIZE, SIZE], ...ring.map((edge) => [...edge, 1])], { edges: SIZE }],
    ['gset', [[SIZE, SIZE], ...ring], { edges: SIZE }],
    ['mtx', [[SIZE, SIZE, SIZE], ...ring], { edges: SIZE }],
    [
      'metis',
      [[SIZE, 1.5 * SIZE], ...range.map((v) => [-1, 1, SIZE / 2].map((by) => step(v, by)))],
      { edges: 1.5 * SIZE },
    ],
  ])('%s is read the same from a file and from a pipe', async (format, rows, graph) => {
    const { summary } = await read(long(rows));
    expect(summary).toMatchObject({ format, graph });
    expect((await read(inPieces(Buffer.from(long(rows)), [70_001, 3]))).summary).toEqual(summary);
  });

  test('a count that was trusted must come out right', async () => {
    expect(await refusal(read(long([[SIZE, 2 * SIZE], ...ring])))).toMatch(/^f:1: this can be an edge list, or a Gset/);
  });

  test.each(['0 1\n0 2\n1 2\n', '1 2\n1 3\n'])('%j after a MiB of comments is not misread', async (text) => {
    expect(await refusal(read(`# ${'-'.repeat(2 ** 20)}\n${text}`))).toContain('--input-format');
  });

  test('a number too large for a variable asks for --renumber', async () => {
    const text = long([...ring, [1, 2 ** 40]]);
    expect(await refusal(read(text))).toMatch(/^f:3001: vertex "1099511627776" is too large.*--renumber/);
    expect((await read(text, { renumber: true })).summary.variables).toBe(SIZE + 1);
  });
});
