/** How many values `peak` asks for, at most, on a range of this many whole numbers. */
export function peakSteps(count: number): number {
  return fibonacciAbove(count).length - 2;
}

/** The whole number from `least` to `most` where `value`, which rises and then falls, is highest (Fibonacci search). */
export async function peak(least: number, most: number, value: (at: number) => Promise<number>): Promise<number> {
  const known = new Map<number, number>();
  const read = async (at: number): Promise<number> => {
    if (!known.has(at)) known.set(at, at > most ? -Infinity : await value(at));
    return known.get(at)!;
  };
  // The peak lies strictly between `below` and `below + widths[level]`.
  const widths = fibonacciAbove(most - least + 1);
  let below = least - 1;
  for (let level = widths.length - 1; widths[level] > 2; level--) {
    const [left, right] = [below + widths[level - 2], below + widths[level - 1]];
    if ((await read(left)) < (await read(right))) below = left;
  }
  return below + 1;
}

function fibonacciAbove(count: number): number[] {
  const numbers = [1, 1];
  while (numbers.at(-1)! <= count) numbers.push(numbers.at(-1)! + numbers.at(-2)!);
  return numbers;
}
