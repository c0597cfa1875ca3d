// Takes verdicts in a process of their own, so that an endless loop in the migration is a fault like any other.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const SECONDS = 15;
const SELF = fileURLToPath(import.meta.url);
let child;

export async function isolatedFaultOf(project, options) {
  child ??= fork(SELF, { serialization: 'advanced' });
  child.send({ project, options });
  try {
    const [{ fault }] = await once(child, 'message', { signal: AbortSignal.timeout(SECONDS * 1000) });
    return fault;
  } catch {
    stopIsolated();
    return { kind: 'hang', detail: `No result after ${SECONDS} seconds.` };
  }
}

export function stopIsolated() {
  child?.kill('SIGKILL');
  child = undefined;
}

if (process.argv[1] === SELF) {
  const loading = Promise.all([import('./verdict.js'), import('../../build/src/index.js')]);
  let compilers;
  process.on('disconnect', () => process.exit());
  process.on('message', async ({ project, options }) => {
    const [{ faultOf }, { Compilers }] = await loading;
    process.send({ fault: await faultOf(project, options, (compilers ??= new Compilers())) });
  });
}
