/** One HTML document with no script, which loads nothing. */
import { createRequire } from 'node:module';
import { exactWeight, rangeText, sizingText } from '../estimate/words.js';
import type { Contents } from './contents.js';
import { STYLE, tile } from './elements.js';
import { scoreText } from './figures/estimate.js';
import { brief, weight } from './figures/plot.js';
import { originOf } from './law.js';
import { type Markup, markup } from './markup.js';
import { costSection, errorSection, estimateSection, lawSection, scalingSection, snapshotSection } from './sections.js';

const SECTIONS = [estimateSection, errorSection, snapshotSection, costSection, lawSection, scalingSection];

function counted(count: number, one: string, many = `${one}s`): string {
  return `${weight(count)} ${count === 1 ? one : many}`;
}

function facts({ summary, estimate }: Contents): string {
  const { graph, variables, clauses, problem } = summary;
  const { totalWeight, weightScale } = estimate;
  return [
    graph &&
      `a graph of ${counted(graph.vertices, 'vertex', 'vertices')} and ${counted(graph.edges, 'edge')}, as ${problem === 'and' ? 'Max-DiCut' : 'Max-2SAT'}`,
    counted(variables, 'variable'),
    counted(clauses, 'clause'),
    totalWeight !== clauses && `total weight ${exactWeight(totalWeight, weightScale)}`,
    `certificate ${estimate.certificate}`,
    `${estimate.options.layout} layout`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function boundsTile({ estimate }: Contents): Markup {
  const { cut, clipped, proved, failed, weightScale } = estimate;
  const name = cut ? 'maximum cut' : 'optimum';
  if (failed) return tile(name, 'no bounds', 'the check of the shots failed');
  const trivial = (['lower', 'upper'] as const).filter((side) => clipped[side]);
  const status = [
    proved ? 'proved' : 'not proved',
    ...(trivial.length > 0 ? [`${trivial.join(' and ')} trivial`] : []),
  ];
  return tile(name, rangeText(cut ?? estimate, weightScale), status.join('; '));
}

function tiles(contents: Contents): Markup {
  const { estimate, cost } = contents;
  const { sizing } = cost.options;
  const onePass = cost.onePassQubits === null ? null : brief(cost.onePassQubits);
  return markup`<div class="tiles">
${boundsTile(contents)}
${tile('score', scoreText(estimate), originOf(estimate.method))}
${tile('registers', brief(cost.registers), sizingText(sizing))}
${tile('total qubits', brief(cost.totalQubits), sizingText(sizing, onePass))}
</div>`;
}

function footer({ summary, cost }: Contents): Markup {
  const { version } = createRequire(import.meta.url)('#root/package.json') as { version: string };
  const settings = Object.entries({ ...cost.options, ...cost.circuit }).map(([name, value]) => `${name} ${value}`);
  return markup`<footer><p>qsketch ${version}: ${settings.join(', ')}.</p><p>SHA-256 of the clauses: ${summary.hash}</p></footer>`;
}

export function page(contents: Contents): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${contents.name} · qsketch report</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<header>
<p class="quiet">Quantum streaming sketch for Max-<i>k</i>SAT</p>
<h1>${contents.name}</h1>
<p class="quiet">${facts(contents)}</p>
${contents.comment !== undefined && markup`<p class="comment">${contents.comment}</p>`}
${tiles(contents)}
</header>
${SECTIONS.map((section) => section(contents))}${footer(contents)}
</main>
</body>
</html>
`.text;
}
