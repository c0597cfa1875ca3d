// The thread that runs an old compiler. It is built apart from the bundle.
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { dartDriver } from './dart-driver.js';
import { libSassDriver } from './libsass-driver.js';
import type { FromWorker, Job, LoadAnswer, Loader, Setup } from './messages.js';

const { dart, answers, answered } = workerData as Setup;
const tell = (message: FromWorker): void => parentPort!.postMessage(message);

/** It blocks, since the compilers are several times faster with an importer that is synchronous. */
const load: Loader = (request) => {
  Atomics.store(answered, 0, 0);
  tell({ load: request });
  Atomics.wait(answered, 0, 0);
  return receiveMessageOnPort(answers)!.message as LoadAnswer;
};

// sass-embedded starts a process, which would outlive this thread in a loop without end.
subscribe('child_process', (message) => {
  const child = (message as { process: ChildProcess }).process;
  child.once('spawn', () => tell({ started: child.pid! }));
  child.once('exit', () => tell({ ended: child.pid! }));
});

const compile = dart ? dartDriver(dart, load) : libSassDriver(load);
parentPort!.on('message', (job: Job) => void compile(job).then((result) => tell({ result })));
