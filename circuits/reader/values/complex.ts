export class Complex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}

  plus({ re, im }: Complex): Complex {
    return new Complex(this.re + re, this.im + im);
  }

  minus({ re, im }: Complex): Complex {
    return new Complex(this.re - re, this.im - im);
  }

  times({ re, im }: Complex): Complex {
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  /** Scaled first, so that the divisor's square cannot overflow. */
  over({ re, im }: Complex): Complex {
    const scale = Math.max(Math.abs(re), Math.abs(im));
    const [x, y] = [re / scale, im / scale];
    const norm = x * re + y * im;
    return new Complex((this.re * x + this.im * y) / norm, (this.im * x - this.re * y) / norm);
  }

  /** The principal value. */
  power(exponent: Complex): Complex {
    const size = Math.hypot(this.re, this.im);
    if (size === 0 && exponent.im === 0) return new Complex(0 ** exponent.re, 0);
    return new Complex(Math.log(size), Math.atan2(this.im, this.re)).times(exponent).exp();
  }

  exp(): Complex {
    const size = Math.exp(this.re);
    return new Complex(size * Math.cos(this.im), size * Math.sin(this.im));
  }

  /** The principal root. */
  sqrt(): Complex {
    const { re, im } = this;
    const larger = Math.sqrt((Math.hypot(re, im) + Math.abs(re)) / 2);
    if (larger === 0) return this;
    const sign = im < 0 || Object.is(im, -0) ? -1 : 1;
    return re >= 0 ? new Complex(larger, im / (2 * larger)) : new Complex(Math.abs(im) / (2 * larger), sign * larger);
  }

  toString(): string {
    return `${this.re} ${this.im}im`;
  }
}
