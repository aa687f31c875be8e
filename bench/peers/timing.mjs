// One simulator's times on one program, from its text to its counts, with every answer checked.
import { median } from '../support.mjs';
import { checkAgreement } from './agreement.mjs';
import { withRunner } from './runner.mjs';

export const SHOTS = 10_000;
export const COLUMNS = {
  manyWarm: '10,000 shots, warm',
  manyNew: '10,000 shots, new process',
  oneWarm: 'first shot, warm',
  oneNew: 'first shot, new process',
};

const NEW_PROCESSES = 5;
/** The first half of these warm the process up. */
const WARM_RUNS = 2000;
/** Runs are repeated for about this long. A longer one is made once, and stands for a warm process and a new one. */
const REPEAT_SECONDS = 1.5;
/** A simulator that starts every shot afresh is given about this long for a sample of shots. */
const SAMPLE_SECONDS = 2;
/** Nobody is stopped sooner. */
const LEAST_LIMIT = 2;

/** A stage's time, or a lower bound on it. */
export const cost = (stage) => stage?.seconds ?? stage?.over ?? Infinity;
export const duration = (seconds) =>
  seconds < 1 ? `${Number((1000 * seconds).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;

export function cell(stage) {
  if (stage.failed) return `failed: ${stage.failed}`;
  if (stage.over) return `over ${duration(stage.over)}`;
  return `${duration(stage.seconds)}${stage.sampled ? ` (from ${stage.sampled} shots)` : ''}`;
}

const middle = (stages) => stages.find(({ seconds }) => seconds === undefined) ?? { seconds: median(stages.map(cost)) };

/** The time of one more shot, from real shots, times the shots that are missing. Nothing if all could be run as soon. */
async function extrapolated(first, run, limit) {
  let shots = 1;
  let last = first;
  // The further shots must take long enough to stand out from the noise in the first one's time.
  const sample = Math.max(SAMPLE_SECONDS, first.seconds);
  while (last.seconds - first.seconds < sample / 2) {
    const each = (last.seconds - first.seconds) / (shots - 1 || 1);
    shots = Math.ceil(Math.min(16 * shots, 1 + sample / (each > 0 ? each : first.seconds / shots)));
    if (shots >= SHOTS) return undefined;
    last = await run(shots, limit + 2 * sample);
    if (last.seconds === undefined) return last;
  }
  const seconds = last.seconds + ((SHOTS - shots) * (last.seconds - first.seconds)) / (shots - 1);
  return { seconds, sampled: shots };
}

/**
 * Medians over new processes, and over later runs in one process.
 * @param {number} limit the seconds after which a run is stopped
 * @param {number} leastRuns how often to repeat a run, however long it takes
 */
export async function timeSimulator(simulator, program, limit, leastRuns = 1) {
  const { name, title, command, dialect, shotByShot } = simulator;
  const result = { title, checked: 'no shot' };
  const allowed = Math.max(limit, LEAST_LIMIT);
  const inNewProcess = (work) =>
    withRunner(command(name), program.paths[dialect], ({ loading, version }, run) => {
      Object.assign(result, { loading, title: version ? `${title} (${version})` : title });
      return work(async (shots, seconds = allowed, check = true) => {
        const { counts, reading, ...stage } = await run(shots, seconds);
        if (reading) result.reading = Math.min(reading, result.reading ?? reading);
        const tested = counts && check && checkAgreement(title, counts, shots, program.exact);
        if (counts && check && result.checked !== 'five sigma')
          result.checked = tested ? 'five sigma' : 'outcomes possible';
        return stage;
      });
    });
  const warmed = async (first, run, shots) => {
    const times = [first];
    const isDue = (spent) => times.length < leastRuns || spent + cost(times.at(-1)) < REPEAT_SECONDS;
    for (let spent = cost(first); times.at(-1).seconds && times.length < WARM_RUNS && isDue(spent);) {
      times.push(await run(shots, allowed, times.length < 3));
      spent += cost(times.at(-1));
    }
    return middle(times.slice(times.length >> 1));
  };
  const fresh = async (first, shots) => {
    const times = [first];
    const affordable = Math.floor(REPEAT_SECONDS / (cost(first) + result.loading));
    const most = Math.min(NEW_PROCESSES, Math.max(leastRuns, affordable));
    while (times.length < most) {
      times.push(await inNewProcess((run) => run(shots)));
    }
    return middle(times);
  };

  let one;
  let many;
  await inNewProcess(async (run) => {
    result.oneWarm = await warmed((one = await run(1)), run, 1);
    // Many shots are no quicker than one.
    if (result.oneWarm.seconds === undefined) many = result.oneWarm;
    else if (shotByShot) many = await extrapolated(result.oneWarm, run, allowed);
  });
  result.oneNew = await fresh(one, 1);
  if (many) return { ...result, manyWarm: many, manyNew: many };
  result.manyWarm = await inNewProcess(async (run) => warmed((many = await run(SHOTS)), run, SHOTS));
  result.manyNew = await fresh(many, SHOTS);
  return result;
}
