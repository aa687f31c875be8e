// A program in the shape of a live experiment: its text is fixed, and the clauses reach it as inputs.
// Its angles are not those of any rule, so it estimates nothing.
import { seededRandom } from '../dist/sim/random.js';

/** The text, and the inputs for a seeded random 3-SAT formula of this size. */
export function liveProgram({ variables = 50, clauses = 218, seed = 1 } = {}) {
  const bits = Math.max(2, Math.ceil(Math.log2(variables)));
  const text = `OPENQASM 3.0;
include "stdgates.inc";
const int clauses = ${clauses};
const int bits = ${bits};
input array[int[32], clauses, 3] variable;
input array[int[32], clauses, 3] sign;
input array[float[64], 8] feed;
input array[float[64], 8] leak;
output int[32] at;
output int[32] positive;
output int[32] negative;
output bit[3] result;
qubit[bits] position;
qubit[3] channel;
qubit[bits - 1] ladder;
qubit hit;
bit found;

def flip(int value, qubit[bits] p) {
  for int b in [0 : bits - 1] { if (((value >> b) & 1) == 0) { x p[b]; } }
}
def climb(qubit[bits] p, qubit[bits - 1] l) {
  ccx p[0], p[1], l[0];
  for int b in [2 : bits - 1] { ccx p[b], l[b - 2], l[b - 1]; }
}
def descend(qubit[bits] p, qubit[bits - 1] l) {
  for int b in [bits - 1 : -1 : 2] { ccx p[b], l[b - 2], l[b - 1]; }
  ccx p[0], p[1], l[0];
}
// The control that changes after step k of a Gray code on three bits.
def changed(int k) -> int {
  if ((k & 1) == 0) { return 0; }
  if ((k & 2) == 0) { return 1; }
  return 2;
}

at = -1;
positive = 0;
negative = 0;
h position;
for int t in [0 : clauses - 1] {
  if (at < 0) {
    for int j in [0 : 2] {
      flip(variable[t, j], position);
      climb(position, ladder);
      for int c in [0 : 2] {
        ry(sign[t, j] * feed[c]) channel[c];
        cx ladder[bits - 2], channel[c];
        ry(-sign[t, j] * feed[c]) channel[c];
        cx ladder[bits - 2], channel[c];
      }
      for int k in [0 : 7] { ry(leak[k]) hit; cx channel[changed(k)], hit; }
      cx ladder[bits - 2], hit;
      for int k in [7 : -1 : 0] { cx channel[changed(k)], hit; ry(-leak[k]) hit; }
      cx ladder[bits - 2], hit;
      descend(position, ladder);
      flip(variable[t, j], position);
    }
    found = measure hit;
    if (found) { at = t; }
  } else {
    for int j in [0 : 2] {
      if (variable[t, j] == variable[at, 0]) {
        if (sign[t, j] > 0) { positive += 1; } else { negative += 1; }
      }
    }
  }
}
for int c in [0 : 2] {
  ry(pi * float(positive - negative) / float(1 + positive + negative + c)) channel[c];
}
result = measure channel;
`;
  const random = seededRandom('live', seed);
  const table = (draw) => Array.from({ length: clauses }, () => [draw(), draw(), draw()]);
  const angles = (size) => Array.from({ length: 8 }, () => size * (2 * random() - 1));
  const inputs = {
    variable: table(() => Math.floor(variables * random())),
    sign: table(() => (random() < 0.5 ? 1 : -1)),
    feed: angles(0.3),
    leak: angles(Math.sqrt(2 ** bits / clauses / 3)),
  };
  return { text, inputs };
}
