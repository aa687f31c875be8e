import { loadFormula, openFormula } from '../../src/formula/index.js';

export function formulaOf(variables, clauses) {
  const lines = clauses.map(({ weight, literals }) => `${weight} ${literals.join(' ')} 0\n`);
  return loadFormula(openFormula({ text: `p wcnf ${variables} ${clauses.length}\n${lines.join('')}` }));
}

export function bruteForce(variables, clauses) {
  const mask = (literals, sign) =>
    literals.reduce((bits, literal) => (Math.sign(literal) === sign ? bits | (1 << (sign * literal - 1)) : bits), 0);
  const masks = clauses.map(({ weight, literals }) => [weight, mask(literals, 1), mask(literals, -1)]);
  let optimum = 0;
  for (let bits = 0; bits < 2 ** variables; bits++) {
    let value = 0;
    for (const [weight, positive, negative] of masks) if (bits & positive || ~bits & negative) value += weight;
    optimum = Math.max(optimum, value);
  }
  return optimum;
}

/** As `bruteForce`, for terms that need all of their literals. */
export function bruteForceAnd(variables, terms) {
  let optimum = 0;
  for (let bits = 0; bits < 2 ** variables; bits++) {
    const holds = (literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
    let value = 0;
    for (const { weight, literals } of terms) if (literals.every(holds)) value += weight;
    optimum = Math.max(optimum, value);
  }
  return optimum;
}

export function curveAt(curve, bias) {
  return (curve.arcs ?? [curve]).reduce(
    (sum, { height, slope, falls }) => sum + (falls ? -height : height) * Math.atan(slope * bias),
    0,
  );
}

/** By profile, the score of a clause whose literals are `{ sign, bias }`, from the definition of a scoring. */
export function clauseScores(scoring, literals) {
  if (literals.length > scoring.longest) return (scoring.profiles ?? [0]).map(() => scoring.ratio);
  const score = ({ constant, pair }, parts) =>
    parts.reduce(
      (sum, { x, own }, at) => parts.slice(0, at).reduce((all, other) => all + pair * x * other.x, sum + own),
      constant,
    );
  if (scoring.curve) {
    const terms = scoring.terms[literals.length];
    const part = ({ sign, bias }) => {
      const x = sign * curveAt(scoring.curve, bias);
      return { x, own: terms.endpoint.reduce((sum, coefficient, at) => sum + coefficient * x ** (at + 1), 0) };
    };
    return [score(terms, literals.map(part))];
  }
  return scoring.profiles.map(({ rounding, terms: { [literals.length]: terms } }) => {
    const part = ({ sign, bias }) => {
      const bucket = scoring.edges.subarray(0, -1).findLastIndex((edge) => edge <= bias);
      return { x: sign * (rounding[bucket] - 0.5), own: terms.endpoint[Number(sign > 0)][bucket] };
    };
    return score(terms, literals.map(part));
  });
}

/** The score of clauses with no repeated variable, under a scoring of any shape and problem. */
export function scoreOf(scoring, clauses) {
  const [signed, degree] = [[], []];
  for (const { weight, literals } of clauses) {
    const units = weight * (scoring.units[literals.length] ?? 0);
    for (const literal of literals) {
      const variable = Math.abs(literal);
      signed[variable] = (signed[variable] ?? 0) + Math.sign(literal) * units;
      degree[variable] = (degree[variable] ?? 0) + units;
    }
  }
  const labelled = (literal) => ({
    sign: Math.sign(literal),
    bias: signed[Math.abs(literal)] / degree[Math.abs(literal)],
  });
  const totals = [];
  for (const { weight, literals } of clauses) {
    clauseScores(scoring, literals.map(labelled)).forEach((score, at) => {
      totals[at] = (totals[at] ?? 0) + weight * score;
    });
  }
  return Math.max(...totals);
}
