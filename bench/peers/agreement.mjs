/** The normal approximation is used only where a count's variance is at least this. */
const LEAST_VARIANCE = 9;

/**
 * Throws unless the counts could have come from the exact distribution: the right number of shots, no impossible
 * outcome, and within five sigma how often each bit, and any bit, is 1. Where the distribution stops at the first of
 * some `events`, so does each shot; such a program measures its bits in order.
 * @returns how many of those frequencies had enough shots to be tested
 */
export function checkAgreement(label, counts, shots, { bits, outcomes, events }) {
  const width = bits.reduce((sum, { size }) => sum + size, 0);
  const ANY = width;
  const tally = (into, ones, amount) => (ones.length > 0 ? [...ones, ANY] : []).forEach((bit) => (into[bit] += amount));
  const expected = new Float64Array(width + 1);
  for (const { ones, probability } of outcomes) tally(expected, ones, probability);

  const possible = new Set(outcomes.map(({ ones }) => ones.join()));
  const isEvent = new Set(events);
  const seen = new Float64Array(width + 1);
  let total = 0;
  for (const [key, count] of Object.entries(counts)) {
    const ones = [...key.matchAll(/1/g)].map(({ index }) => index);
    ones.length = ones.findIndex((bit) => isEvent.has(bit)) + 1 || ones.length;
    if (key.length !== width || !possible.has(ones.join())) throw new Error(`${label}: impossible outcome [${ones}]`);
    tally(seen, ones, count);
    total += count;
  }
  if (total !== shots) throw new Error(`${label}: ${total} shots in place of ${shots}`);

  let tested = 0;
  expected.forEach((p, bit) => {
    const variance = shots * p * (1 - p);
    if (variance < LEAST_VARIANCE) return;
    tested++;
    if (Math.abs(seen[bit] - shots * p) <= 5 * Math.sqrt(variance)) return;
    throw new Error(
      `${label}: ${bit === ANY ? 'some bit' : `bit ${bit}`} is 1 in ${seen[bit]} shots, not about ${shots * p}`,
    );
  });
  return tested;
}
