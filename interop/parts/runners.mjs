// What the runners share, against a toy service that goes wrong in every way; and forms that the guide does not use.
import assert from 'node:assert/strict';
import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { AER, BRAKET, decode, freshPath, inProject, job, PYTHON, python, THREE_CLAUSES } from '../harness.mjs';
import { LAUNCH, mockDevice, start } from '../mock-device.mjs';

const SHOTS = { a: 6, b: 4 };
const TOY = inProject('interop/mocks/run_toy.py');

/** Of format 1, with no more than a runner reads. */
function toyJob(programs = SHOTS, text = () => '') {
  const dir = freshPath();
  mkdirSync(dir);
  const sketches = Object.entries(programs).map(([id, shots]) => ({ id, shots, file: `${id}.qasm` }));
  for (const { id, file } of sketches) writeFileSync(join(dir, file), text(id));
  const circuit = { dialect: 'braket', static: true };
  writeFileSync(join(dir, 'manifest.json'), JSON.stringify({ format: 1, circuit, sketches }));
  return dir;
}

function toy(faults = {}) {
  const [device, dir, out] = [mockDevice(faults), toyJob(), freshPath()];
  const begin = (env = {}, args = [dir, '--out', out]) =>
    start(PYTHON, [LAUNCH, TOY, ...args], {
      env: { ...device.env, PYTHONPATH: inProject('examples/runners'), ...env },
    });
  const run = async (status, message, ...rest) => {
    const ended = await begin(...rest).ended;
    assert.equal(ended.status, status, ended.stderr);
    assert.match(ended.stderr, message);
  };
  /** Every shot is a different string, so one that was saved twice shows. */
  const assertWhole = () => {
    for (const [id, shots] of Object.entries(SHOTS)) {
      const saved = JSON.parse(readFileSync(join(out, `${id}.json`), 'utf8'));
      assert.deepEqual([saved.length, new Set(saved).size], [shots, shots]);
    }
    assert.equal(device.shots(), 10);
  };
  const finish = (message = /All 10 shots/) => run(0, message).then(assertWhole);
  return { device, dir, out, begin, run, finish, assertWhole };
}

export default function runners() {
  it('a kill at any write to disk loses no shot and repeats none', async () => {
    let kills = 0;
    for (let killed = true; killed; kills += killed) {
      const { begin, assertWhole } = toy({ fail: 1 });
      killed = (await begin({ KILL_AT_SYNC: kills + 1 }).ended).status === 'SIGKILL';
      if ((await begin().ended).status !== 0) await begin().ended;
      assertWhole();
    }
    assert.ok(kills >= 9);
  });

  for (const [fault, first, second] of [
    ['fail', /failed after 3 shots/, /submitted as task-3/],
    ['dropReply', /reply was lost/, /found again as task-1/],
    ['refuse', /refuses/, /never took it/],
    ['silent', /no answer/, /a: saved/],
  ]) {
    it(`the fault "${fault}" spares the other program, and the next run mends it`, async () => {
      const { run, finish } = toy({ [fault]: 1 });
      await run(1, new RegExp(`^(?=[^]*${first.source})(?=[^]*b: saved)[^]*1 of 2 submissions are unfinished`));
      await finish(second);
    });
  }

  it('a submission in doubt is not made again while the service cannot be searched', async () => {
    const { run, finish } = toy({ killOnTaking: 1 });
    await run('SIGKILL', /Preparing/);
    await run(1, /cannot be searched/, { TOY_BLIND: 1 });
    await finish();
  });

  it('of two runners at once, one submits', async () => {
    const { begin, assertWhole } = toy();
    const both = [begin({ TOY_HOLD: 1 }), begin({ TOY_HOLD: 1 })];
    assert.match((await Promise.race(both.map(({ ended }) => ended))).stderr, /Another runner is at work/);
    for (const { child } of both) child.stdin.end();
    assert.deepEqual((await Promise.all(both.map(({ ended }) => ended))).map(({ status }) => status).sort(), [0, 1]);
    assertWhole();
  });

  it('nothing is paid for with no folder, under --collect, or if one program does not fit', async () => {
    const { device, dir, out, run } = toy();
    await run(1, /Add --out/, {}, [dir]);
    await run(1, /without --collect/, {}, [dir, '--out', out, '--collect']);
    await run(1, /b does not fit/, { TOY_UNFIT: 'b' });
    assert.equal(device.shots(), 0);
  });

  it('a folder survives a torn record and a deleted result, and is not mixed with another run', async () => {
    const { out, run, finish } = toy();
    await finish();
    appendFileSync(join(out, 'submissions.jsonl'), '{"batch": "a", "ev');
    rmSync(join(out, 'a.json'));
    await finish(/a: saved/);
    await run(1, /results from toy, and this is other/, { TOY_NAME: 'other' });
    await run(1, /another job/, {}, [toyJob({ a: 7 }), '--out', out]);
    await finish();
    rmSync(join(out, 'submissions.jsonl'));
    await run(1, /does not say whose it is/);
  });

  it('with no folder, what has finished is printed although a later program fails', async () => {
    const text = (id) => `OPENQASM 3.0;\nqubit[1] q;\nbit[1] c;\n${id === 'c' ? 'wrong' : 'x'} q[0];\nc = measure q;\n`;
    const { status, stdout } = await start(PYTHON, [BRAKET, toyJob({ ...SHOTS, c: 1 }, text)]).ended;
    const counts = Object.values(JSON.parse(stdout)).map(({ measurementCounts }) => measurementCounts);
    assert.deepEqual([status, counts], [1, [{ 1: 6 }, { 1: 4 }]]);
  });

  it('a fake Heron device runs rzz together with `if`, on few enough qubits to simulate', async () => {
    const flags = ['--layout', 'phase', '--all', '--device', 'ibm', '--uncompute', 'measure', '--shots', 600];
    const dir = await job(THREE_CLAUSES, ...flags);
    const results = await python(inProject('examples/runners/run_ibm.py'), dir, '--fractional');
    const { value, standardError, ideal } = (await decode(dir, results, 'qiskit')).pairTerm;
    assert.ok(value > 5 * standardError && Math.abs(value - ideal) < 4 * standardError);
  });

  it('equal programs of one batch have different shots on a fake Heron device', async () => {
    const dir = await job(THREE_CLAUSES, '--layout', 'phase', '--sample', 1, '--device', 'ibm', '--shots', 400);
    const path = join(dir, 'manifest.json');
    const manifest = JSON.parse(readFileSync(path, 'utf8'));
    const [{ parts }] = manifest.batches;
    parts.push({ ...parts[0], name: 'again' });
    writeFileSync(path, JSON.stringify(manifest));
    const { stdout } = await start(PYTHON, [inProject('examples/runners/run_ibm.py'), dir]).ended;
    const results = Object.values(JSON.parse(stdout));
    assert.equal(results.length, 2);
    assert.notDeepEqual(...results);
  });

  it("Aer's runner refuses a job in Braket's dialect", async () => {
    const { status, stderr } = await start(PYTHON, [AER, toyJob()]).ended;
    assert.deepEqual([status, /^This device cannot run a job with dialect braket/.test(stderr)], [1, true]);
  });

  const PHASE = ['--layout', 'phase', '--sample', 1, '--shots', 1000];
  for (const [name, runner, format, flags] of [
    ['Aer binds parameters', AER, 'qiskit', ['--parameters']],
    ['Braket binds parameters', BRAKET, 'braket', ['--parameters', '--device', 'braket-sv1']],
    [
      'Guppy branches on a measurement',
      inProject('examples/runners/run_quantinuum.py'),
      'quantinuum',
      ['--device', 'helios', '--uncompute', 'measure'],
    ],
  ]) {
    it(name, async () => {
      const dir = await job(THREE_CLAUSES, ...PHASE, ...flags);
      const { agrees, sketches } = await decode(dir, await python(runner, dir), format);
      assert.deepEqual([agrees, sketches[0].shots], [true, 1000]);
    });
  }
}
