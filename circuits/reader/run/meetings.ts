import { groupEqual, type World } from './world.js';

/** The worlds that wait at one instruction. */
interface Meeting {
  /** The place in each caller, and then in the running code. */
  readonly path: readonly number[];
  /** How many slots are in scope there. */
  readonly live: number;
  readonly worlds: World[];
}

function compare(path: readonly number[], { callers, pc }: World): number {
  for (let i = 0; i < path.length && i <= callers.length; i++) {
    const other = i < callers.length ? callers[i].pc : pc;
    if (path[i] !== other) return path[i] - other;
  }
  // A world inside a call is behind one that has come back from it.
  return callers.length + 1 - path.length;
}

/**
 * Keeps worlds in step, so that those whose states have come to agree can be joined. They wait at the end of each
 * round of a loop and of each top-level statement that can split them, and those furthest behind go first.
 */
export class Meetings {
  /** The furthest behind is last. */
  private readonly meetings: Meeting[] = [];
  /** Looking for equal worlds is put off for longer and longer while it finds none. */
  private lookAt = 2;

  get isEmpty(): boolean {
    return this.meetings.length === 0;
  }

  add(world: World, live: number): void {
    const { meetings } = this;
    let at = meetings.length - 1;
    while (at >= 0 && compare(meetings[at].path, world) < 0) at--;
    if (at >= 0 && compare(meetings[at].path, world) === 0) meetings[at].worlds.push(world);
    else meetings.splice(at + 1, 0, { path: [...world.callers.map(({ pc }) => pc), world.pc], live, worlds: [world] });
  }

  /** The worlds that are furthest behind. */
  next(join: (equal: World[]) => World): World[] {
    const { worlds, live } = this.meetings.pop()!;
    if (worlds.length < this.lookAt) {
      this.lookAt = Math.max(2, this.lookAt - 1);
      return worlds;
    }
    const joined = Array.from(groupEqual(worlds, live), (equal) => (equal.length > 1 ? join(equal) : equal[0]));
    this.lookAt = joined.length < worlds.length ? 2 : 2 * worlds.length;
    return joined;
  }
}
