/** What stands between a program and a call: checks of its arguments, values' options, the signal and the wording. */
import type { Warn } from '../../../circuits/errors.js';
import { type FormulaInput, picked } from '../../formula/index.js';
import { isPlanned, withOptionsOf } from '../../methods/input.js';
import type { Progress } from '../../support/progress.js';
import { type Check, isObject } from '../arguments.js';
import type { PlanSummary } from '../plan.js';
import { CIRCUIT_OPTIONS, type Schema } from '../schema.js';
import { besidePlan, checkOptions, type Options } from './options.js';
import { reword, rewordError } from './wording.js';

type Call = (...given: never[]) => unknown;
type Guarded<Result> = (...given: unknown[]) => Result;

interface Signature {
  /** By name, in order. Options follow them, and further arguments go through as they are. */
  readonly takes: Readonly<Record<string, Check>>;
  readonly options?: Schema;
  /** Given a plan, it uses the formula and takes the options as defaults. Any other call is bound by them. */
  readonly plansAnew?: boolean;
  /** It runs every layout unless one is given, so a plan's own is not passed on. */
  readonly everyLayout?: boolean;
  /** Warns of options that change nothing beside the others. It sees none that a plan brought or settled. */
  readonly unused?: (options: Options) => void;
}

/** How a value that the library returned came about. */
interface Origin {
  readonly call: string;
  /** The path of its formula or job. */
  readonly name?: string;
  readonly options: Options;
  /** The caller's paths and names that could be taken for flags. */
  readonly own: readonly string[];
}

const origins = new WeakMap<object, Origin>();

export function originOf(value: unknown): Origin | undefined {
  return isObject(value) ? origins.get(value) : undefined;
}

function ownTexts(value: unknown): readonly string[] {
  if (typeof value === 'string') return /--|`/.test(value) ? [value] : [];
  if (Array.isArray(value)) return typeof value[0] === 'string' ? value.flatMap(ownTexts) : [];
  return isObject(value) ? (originOf(value)?.own ?? (typeof value.name === 'string' ? ownTexts(value.name) : [])) : [];
}

/** The options of a call, over those of the plan, opened source or loaded formula that it is given. */
function withInherited(
  call: string,
  { options: schema, plansAnew, everyLayout }: Signature,
  formula: unknown,
  given: Options,
): Options {
  const origin = originOf(formula);
  const made = origin?.options ?? {};
  const bound = isPlanned(formula) && !plansAnew;
  const options = bound ? besidePlan(call, given, formula as unknown as PlanSummary, made) : given;
  // A source is yet to be read, so those who were to hear of it still do.
  const passed = picked(made, origin?.call === 'openFormula' ? ['warn', 'signal'] : Object.keys(CIRCUIT_OPTIONS));
  const layout = everyLayout && { layout: given.layout };
  const all = Object.entries({ ...passed, ...withOptionsOf(formula as FormulaInput, options), ...layout });
  return Object.fromEntries(all.filter(([name, value]) => schema?.[name] && value !== undefined));
}

/** Every loop that reports its progress also stops on the signal. */
function watched(schema: Schema, options: Options, own: readonly string[]): Options {
  const {
    signal,
    progress,
    warn = (message) => process.emitWarning(message),
    fail,
  } = options as { signal?: AbortSignal; progress?: Progress; warn?: Warn; fail?: Warn };
  signal?.throwIfAborted();
  const heeding: Progress = (...report) => {
    progress?.(...report);
    signal?.throwIfAborted();
  };
  return {
    ...options,
    ...(signal && { progress: heeding }),
    ...(schema.warn && { warn: (message: string) => warn(reword(message, own)) }),
    ...(fail && { fail: (message: string) => fail(reword(message, own)) }),
  };
}

export function guarded<Plain extends Call>(plain: Plain, signature: Signature): Guarded<ReturnType<Plain>> {
  const { name: call } = plain;
  const { takes, options: schema } = signature;
  const guard = (...given: unknown[]): unknown => {
    let own: readonly string[] = [];
    const fail = (error: unknown): never => {
      throw rewordError(error, own);
    };
    try {
      const values = Object.entries(takes).map(([name, check], i) => check(given[i], `${call}: ${name}`));
      const [first] = values;
      const stated = schema ? checkOptions(call, schema, given[values.length]) : {};
      const options = schema && 'formula' in takes ? withInherited(call, signature, given[0], stated) : stated;
      own = [...values, ...Object.values(options)].flatMap(ownTexts);
      if (schema) {
        const all = watched(schema, options, own);
        const named = 'id' in takes && { sketch: values[1] };
        signature.unused?.({
          ...stated,
          ...named,
          ...(isPlanned(first) && { precision: undefined }),
          ancillas: all.ancillas,
          warn: all.warn,
        });
        values.push(all);
      }
      const name = typeof first === 'string' ? first : originOf(first)?.name;
      const note = (made: unknown): unknown => {
        if (isObject(made) && !origins.has(made)) origins.set(made, { call, name, options, own });
        return made;
      };
      const result = plain(...([...values, ...given.slice(values.length)] as never[]));
      return result instanceof Promise ? result.then(note, fail) : note(result);
    } catch (error) {
      return fail(error);
    }
  };
  return Object.defineProperty(guard, 'name', { value: call }) as Guarded<ReturnType<Plain>>;
}

/** For a call that returns a promise, which is then where all its errors go. */
export function promised<Plain extends Call>(plain: Plain, signature: Signature): Guarded<ReturnType<Plain>> {
  const guard = guarded(plain, signature);
  const promising = async (...given: unknown[]): Promise<unknown> => guard(...given);
  return Object.defineProperty(promising, 'name', { value: plain.name }) as Guarded<ReturnType<Plain>>;
}
