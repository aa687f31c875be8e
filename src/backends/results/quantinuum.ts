/** Quantinuum names its registers. H2 writes each with bit 0 rightmost, and Helios and Selene tag a shot's values. */
import { readPytket } from './pytket.js';
import type { ShotCounter } from './shots.js';
import { isRecord, reversed, shown } from './values.js';

/** The widths to which the service fills a register with zeros. */
const WORDS = [32, 63, 64];

function readRegisters(registers: Record<string, unknown>, counter: ShotCounter): void {
  counter.addRegisters(({ name, size }) => {
    const shots = registers[name];
    if (shots === undefined) return undefined;
    if (!Array.isArray(shots)) throw counter.fault(`register ${name}`, `expected a list, found ${shown(shots)}`);
    return shots.map((shot, i) => {
      const bits = reversed(counter.text(`register ${name}, shot ${i}`, shot));
      return WORDS.includes(bits.length) && !/[^0]/.test(bits.slice(size)) ? bits.slice(0, size) : bits;
    });
  });
}

/** A shot is a list of `[tag, value]`: a register's name with its bits from bit 0 on, or `c[2]` with one bit. */
function taggedBits(at: string, shot: unknown, counter: ShotCounter): Map<string, string> {
  const bits = new Map<string, string>();
  for (const entry of Array.isArray(shot) ? shot : [shot]) {
    const [tag, value] = Array.isArray(entry) ? entry : [];
    if (typeof tag !== 'string') throw counter.fault(at, `expected a tag with its value, found ${shown(entry)}`);
    const name = tag.replace(/^USER:\w+:/, '');
    const bit = (each: unknown): string =>
      each === true || each === 1 ? '1' : each === false || each === 0 ? '0' : '?';
    if (Array.isArray(value)) value.forEach((each, i) => bits.set(`${name}[${i}]`, bit(each)));
    else bits.set(name, bit(value));
  }
  return bits;
}

function readTagged(shots: readonly unknown[], counter: ShotCounter): void {
  const tagged = shots.map((shot, i) => taggedBits(`shot ${i}`, shot, counter));
  counter.addRegisters(({ name, size }) => {
    if (!tagged.some((bits) => bits.has(`${name}[0]`))) return undefined;
    // One more than the size, so that a wider register shows.
    return tagged.map((bits) => Array.from({ length: size + 1 }, (_, i) => bits.get(`${name}[${i}]`) ?? '').join(''));
  });
}

export function readQuantinuum(data: unknown, counter: ShotCounter): void {
  const results = isRecord(data) && 'results' in data ? data.results : data;
  if (Array.isArray(results)) return readTagged(results, counter);
  if (!isRecord(results)) throw counter.fault('', `expected registers or a list of shots, found ${shown(results)}`);
  // Nexus hands H2's results over as pytket's.
  return 'bits' in results ? readPytket(results, counter) : readRegisters(results, counter);
}
