import { bitsFor } from '../../../circuits/bits.js';
import type { SmoothScoring } from '../../certificate/scoring.js';
import type { Parameters } from '../contract/parameters.js';
import { SmoothDesign } from '../smooth/design.js';
import { checkGoal } from '../smooth/goal.js';
import { mostScoredClauses, type StreamSize } from '../stream/stream-size.js';
import { type Choices, choose } from './plan/index.js';
import { Register, type RegisterSize } from './register.js';

/** The size and the goal fix the plan, so no clause is ever read for it. */
export class Design extends SmoothDesign {
  readonly size: RegisterSize;
  private built: Register | undefined;

  /** @param chosen a stored plan's choices, so that nothing is planned again */
  constructor(
    scoring: SmoothScoring,
    streamSize: StreamSize,
    given: Partial<Parameters>,
    private chosen?: Choices,
  ) {
    super(scoring, streamSize, { ...given, layout: 'coherent' }, chosen?.totalUnits);
    // A stored plan must open whatever limits planning has by then.
    if (!chosen) checkGoal(scoring, this.goal, 'coherent', 'copies');
    const { shapes, maxLength = Infinity } = streamSize;
    // A length that cannot come needs no qubit.
    const occurs = (length: number): boolean =>
      shapes?.some(({ signs }) => signs.length === length) ?? length <= maxLength;
    this.size = {
      variableBits: this.variableBits,
      totalUnits: this.totalUnits,
      lengths: scoring.units.map((units, length) => ({
        units: occurs(length) ? units : 0,
        pair: scoring.terms[length].pair,
      })),
      maxClauses: mostScoredClauses(streamSize),
    };
  }

  get choices(): Choices {
    return (this.chosen ??= choose(this));
  }

  get register(): Register {
    return (this.built ??= new Register(this.choices, this.size));
  }

  get registerBits(): number {
    return this.variableBits + bitsFor(this.register.channels.length);
  }
}
