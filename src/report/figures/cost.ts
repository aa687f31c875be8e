import * as Plot from '@observablehq/plot';
import type { PlanCount } from '../../resources/index.js';
import type { ScalingCurves } from '../curves.js';
import type { Markup } from '../markup.js';
import { COLOUR } from '../palette.js';
import { brief, decades, HALO, plot, powerOfTen } from './plot.js';

const log10 = (value: bigint): number => Math.log10(Number(value));

export const COST_MEASURES = [
  { key: 'subSketches', name: 'distinct circuits', colour: COLOUR.green },
  { key: 'registers', name: 'registers', colour: COLOUR.orange },
  { key: 'totalQubits', name: 'qubits', colour: COLOUR.blue },
] as const;

/** Dots, since a bar has no base on a logarithmic axis. */
export function costFigure({ kinds }: PlanCount): Markup {
  const most = Math.ceil(Math.max(...kinds.map((row) => log10(row.totalQubits))) * 1.14);
  const qubits = { x: (row: (typeof kinds)[number]) => log10(row.totalQubits), y: 'kind' };
  return plot('Circuits, registers and qubits for each kind of sub-sketch', {
    height: 50 + 32 * kinds.length,
    marginLeft: 120,
    marginRight: 30,
    marginTop: 6,
    marginBottom: 30,
    x: { domain: [0, most], ticks: decades(most, 9), tickFormat: powerOfTen, label: null, grid: true },
    y: { domain: kinds.map((row) => row.kind), label: null, tickSize: 0 },
    marks: [
      Plot.ruleY(kinds, {
        y: 'kind',
        x1: (row) => log10(row.subSketches),
        x2: qubits.x,
        stroke: COLOUR.faint,
        strokeWidth: 3,
      }),
      ...COST_MEASURES.map(({ key, name, colour }) =>
        Plot.dot(kinds, {
          x: (row) => log10(row[key]),
          y: 'kind',
          fill: colour,
          r: 6,
          title: (row) => `${brief(row[key])} ${name}`,
        }),
      ),
      Plot.text(kinds, {
        ...qubits,
        text: (row) => brief(row.totalQubits),
        textAnchor: 'start',
        dx: 12,
        fill: COLOUR.ink,
        ...HALO,
      }),
    ],
  });
}

export const CURVE_COLOURS = {
  sketch: COLOUR.blue,
  otherLayout: COLOUR.sky,
  counters: COLOUR.red,
  squareRoot: COLOUR.green,
} as const;

/** Both axes hold exponents of ten. */
export function scalingFigure(
  { breakEven, variables, totalQubits, worstCase }: PlanCount,
  curves: ScalingCurves,
): Markup {
  const right = curves.sketch.at(-1)![0];
  const top = 1.2 * Math.max(curves.sketch.at(-1)![1], curves.otherLayout.at(-1)![1], log10(totalQubits));
  const crossings = [breakEven.counters, breakEven.squareRoot].map((crossing) => ({
    x: log10(crossing.variables),
    y: log10(crossing.totalQubits),
    text: `n = ${brief(crossing.variables)}`,
  }));
  const own = totalQubits > 0n ? [{ x: Math.max(0, log10(variables)), y: log10(totalQubits) }] : [];
  const line = (name: keyof ScalingCurves, style: Plot.LineOptions = {}): Plot.Markish =>
    Plot.line(
      curves[name].filter(([, y]) => y <= top),
      { stroke: CURVE_COLOURS[name], strokeWidth: 2, ...style },
    );
  const axis = { tickFormat: powerOfTen, grid: true, labelAnchor: 'center', labelArrow: 'none' } as const;
  const note = { x: 'x', y: 'y', fill: COLOUR.ink, fontWeight: 600, ...HALO };
  return plot('Total qubits against the number of variables, with two classical rivals', {
    height: 430,
    marginLeft: 70,
    marginRight: 30,
    marginTop: 10,
    marginBottom: 46,
    x: { ...axis, domain: [0, right], ticks: decades(right, 10), label: 'variables n' },
    y: { ...axis, domain: [0, top], ticks: decades(top, 9), label: 'qubits or bits', labelOffset: 64 },
    marks: [
      Plot.ruleX(crossings, { x: 'x', y1: 0, y2: 'y', stroke: COLOUR.muted, strokeDasharray: '2 3' }),
      line('counters'),
      line('squareRoot'),
      line('otherLayout', { strokeDasharray: '6 4' }),
      line('sketch', { strokeWidth: 2.8 }),
      Plot.dot(crossings, { x: 'x', y: 'y', r: 5.5, fill: '#fff', stroke: COLOUR.ink, strokeWidth: 2 }),
      Plot.text(crossings, { ...note, y: 0, text: 'text', dy: -14 }),
      Plot.dot(own, { x: 'x', y: 'y', r: 6, symbol: 'star', fill: COLOUR.ink }),
      Plot.text(own, {
        ...note,
        text: () => (worstCase ? 'this size' : 'this formula, by a scan'),
        textAnchor: 'start',
        dx: 6,
        dy: -15,
      }),
    ],
  });
}
