import { describe, expect, test } from 'vitest';
import { edgesOf, read, refusal } from './helpers.js';

const EDGES = [
  [1, 3, 5],
  [3, 4, 2],
];

describe('METIS', () => {
  test.each([
    ['comments and isolated vertices', '% a\n\n5 2 1\n3 5\n\n% b\n1 5 4 2\n3 2\n\n'],
    ['the last blank lines dropped', '5 2 001\r\n3 5\r\n\r\n1 5 4 2\r\n3 2'],
    ['vertex weights', '5 2 11\n9 3 5\n9\n9 1 5 4 2\n9 3 2\n9\n'],
    ['sizes and two constraints', '5 2 111 2\n7 8 9 3 5\n7 8 9\n7 8 9 1 5 4 2\n7 8 9 3 2\n7 8 9\n'],
  ])('with %s', async (_, text) => {
    const graph = await read(text);
    expect(edgesOf(graph)).toEqual(EDGES);
    expect(graph.summary).toMatchObject({ format: 'metis', graph: { vertices: 5, edges: 2 } });
  });

  test('with no weights gives its whole size in the header', async () => {
    expect((await read('3 2 0\n2\n1 3\n2\n')).header).toEqual({
      format: 'metis',
      variables: 3,
      clauses: 4,
      maxWeight: 1,
    });
  });

  test.each([
    ['3 2\n2\n1 3\n1\n', /:1: this is no METIS graph/],
    ['2 1 1\n2 5\n1 6\n', /:1: this is no METIS graph/],
    ['4 3\n2\n1 3\n', /:1: the METIS header declares 4 vertices but the file has 2 lines/],
    ['2 1\n2\n\n1\n', /:4: .*this line is one more/],
    ['2 1\n1\n0\n', /:3: there is no vertex 0/],
    ['2 1 1\n2\n1\n', /:2: this line lacks a weight/],
    ['2 1 2\n2\n1\n', /:1: this is not the header of a METIS file/],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(read(text, { inputFormat: 'metis' }))).toMatch(message);
  });
});

describe('Matrix Market', () => {
  const matrix = (kind, body) => `%%MatrixMarket matrix ${kind}\n%\n${body.replaceAll('|', '\n')}\n`;

  test.each([
    ['coordinate integer symmetric', '4 4 2|3 1 5|4 3 2'],
    ['COORDINATE Real General', '4 4 2|1 3 5.0e+00|3 4 2'],
    ['coordinate real general', '4 4 5|1 3 5|3 1 5|3 4 2|4 3 2|2 2 0'],
    ['array real symmetric', '4 4|0|0|5|0|0|0|0|0|2|0'],
    ['array integer general', '4 4|0|0|5|0|0|0|0|0|5|0|0|2|0|0|2|0'],
  ])('%s: %s', async (kind, body) => {
    const graph = await read(matrix(kind, body));
    expect(edgesOf(graph)).toEqual(EDGES);
    expect(graph).toMatchObject({ summary: { format: 'mtx', graph: { vertices: 4, edges: 2 } }, warnings: [] });
  });

  test('that is not symmetric has an edge for each entry, and says so', async () => {
    const { summary, warnings } = await read(matrix('coordinate real general', '2 2 2|1 2 1|2 1 3'));
    expect([summary.graph.cutOffset, warnings]).toEqual([4, [expect.stringContaining('the matrix is not symmetric')]]);
  });

  test.each([
    ['coordinate complex general', '2 2 1|1 2 1 1', /^f:1: .*"complex" where a graph has real or/],
    ['coordinate real skew-symmetric', '2 2 1|2 1 1', /^f:1: .*"skew-symmetric"/],
    ['coordinate pattern general', '2 3 1|1 3', /^f:3: a matrix of 2 rows and 3 columns/],
    ['coordinate pattern general', '2 2 2|1 2', /^f:3: .*calls for 2 lines of entries but the file holds 1/],
    ['coordinate pattern general', '2 2 1|0 1', /^f:4: there is no vertex 0/],
    ['coordinate real general', '2 2 1|1 2', /^f:4: this entry has 2 fields/],
    ['array real general', '1 1|0|7', /^f:3: .*calls for 1 line of entries but the file holds 2/],
  ])('refuses %s: %s', async (kind, body, message) => {
    expect(await refusal(read(matrix(kind, body)))).toMatch(message);
  });
});
