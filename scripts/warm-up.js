// Runs both commands on the example, writing nothing, and caches the bytecode of all that they needed.
import v8 from 'node:v8';
import launch from '../dist/launch.cjs';

// A cache serves only processes with the flags of the one that made it, and it is read before any flag is changed.
v8.setFlagsFromString = () => {};

process.env.SASSLIFT_CACHE = 'off';

const { runCommandLine } = launch.loadCommandLine();
for (const command of ['check', 'migrate --dry-run --no-verify', 'migrate --dry-run']) {
  await runCommandLine([...command.split(' '), '--no-config', 'examples/bakery']);
}
launch.saveCache();
