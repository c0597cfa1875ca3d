// One old compiler in a thread of its own, which can be stopped whatever the compiler is doing.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { FromWorker, Job, JobResult, Loader, Setup } from './messages.js';

const MEGABYTES = 1024;
const TICK_MS = 100;

interface Running {
  load: Loader;
  finish(result: JobResult): void;
  fail(error: unknown): void;
}

export class CompilerThread {
  alive = true;
  readonly #worker: Worker;
  readonly #scratch: string | undefined;
  readonly #processes = new Set<number>();
  #running: Running | undefined;

  /** Without the folder of a Dart Sass package, it runs LibSass. */
  constructor(installedAt?: string) {
    const dart = installedAt
      ? { installedAt, scratch: fs.mkdtempSync(path.join(os.tmpdir(), 'sasslift-')) }
      : undefined;
    const { port1, port2: answers } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    this.#scratch = dart?.scratch;
    this.#worker = new Worker(new URL('old-compiler-worker.js', import.meta.url), {
      workerData: { dart, answers, answered } satisfies Setup,
      transferList: [answers],
      resourceLimits: { maxOldGenerationSizeMb: MEGABYTES },
      execArgv: [],
      // Never read, so that what the compiler prints is not shown.
      stdout: true,
      stderr: true,
    });
    this.#worker.on('message', (message: FromWorker) => {
      if ('result' in message) return this.#running?.finish(message.result);
      if ('started' in message) return void this.#processes.add(message.started);
      if ('ended' in message) return void this.#processes.delete(message.ended);
      try {
        port1.postMessage(this.#running?.load(message.load));
        Atomics.store(answered, 0, 1);
        Atomics.notify(answered, 0);
      } catch (error) {
        this.#running?.fail(error);
        this.stop('failed');
      }
    });
    this.#worker.on('error', (error) => this.stop(`failed: ${String(error).split('\n')[0]}`));
    this.#worker.on('exit', () => this.stop('exited'));
    // An idle compiler does not keep Node running; each job's timer does.
    this.#worker.unref();
  }

  /** One job at a time. Time counts in ticks, so that it stands still while we are too busy to answer. */
  async run(job: Job, load: Loader, seconds: () => number): Promise<JobResult> {
    let ticks = 0;
    // LibSass has its memory outside the heap that a thread's limit covers.
    const mostMemory = process.memoryUsage.rss() + MEGABYTES * 2 ** 20;
    const tick = (): void => {
      if (process.memoryUsage.rss() > mostMemory) this.stop(`needed more than ${MEGABYTES} MB of memory`);
      if (++ticks * TICK_MS >= seconds() * 1000) this.stop(`did not finish within ${seconds()} s`);
    };
    const timer = setInterval(tick, TICK_MS);
    try {
      return await new Promise((finish, fail) => {
        this.#running = { load, finish, fail };
        this.#worker.postMessage(job);
      });
    } finally {
      clearInterval(timer);
      this.#running = undefined;
    }
  }

  stop(reason: string): void {
    if (!this.alive) return;
    this.alive = false;
    for (const id of this.#processes) endProcess(id);
    void this.#worker.terminate();
    if (this.#scratch) fs.rmSync(this.#scratch, { recursive: true, force: true, maxRetries: 3 });
    this.#running?.finish({ css: '', calls: [], failure: { message: `The compiler ${reason}.`, overLimit: true } });
  }
}

function endProcess(id: number): void {
  try {
    process.kill(id, 'SIGKILL');
  } catch {
    // It has just ended by itself.
  }
}
