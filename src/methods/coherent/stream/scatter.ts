import { binomialSource, type Random } from '../../../../sim/random.js';

/**
 * Independent uniform points on a line, counted one stretch after another. Only the distance to the next point is
 * known in advance, so an empty stretch takes no random number, and a full one two draws however many it has.
 */
export class Scatter {
  private readonly binomial: ReturnType<typeof binomialSource>;
  private gap: number;

  constructor(
    private points: number,
    private length: number,
    private readonly random: Random,
  ) {
    this.binomial = binomialSource(random);
    this.gap = this.nextGap();
  }

  /** The points in the next stretch. */
  take(stretch: number): number {
    const { gap, length } = this;
    this.length -= stretch;
    this.gap -= stretch;
    if (gap >= stretch) return 0;
    // The others are uniform on what lies beyond the first.
    const others = this.points - 1;
    const taken = 1 + (stretch < length ? this.binomial(others, (stretch - gap) / (length - gap)) : others);
    this.points -= taken;
    this.gap = this.nextGap();
    return taken;
  }

  /** The least of so many uniform numbers. */
  private nextGap(): number {
    return this.points > 0 ? -this.length * Math.expm1(Math.log1p(-this.random()) / this.points) : Infinity;
  }
}
