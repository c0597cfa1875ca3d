import test from 'ava';
import { migrate } from '../../build/src/index.js';
import { readTree, scratch } from '../support/scratch.js';

const garbling = {
  id: 'garble',
  needs: '1.0.0',
  nodes: {
    Number: (node, context) =>
      context.report(node, { message: '', fix: '', forms: [(writer) => writer.replace(node, '(')] }),
  },
};

test('without the proof, a rewrite that does not parse is still not written', async (t) => {
  const files = { 'a.scss': '.a { top: 1em; }\n' };
  const cwd = scratch(t, files);
  await t.throwsAsync(migrate({ cwd, verify: false, skip: ['import'] }, { migrations: [garbling] }), {
    message: /a\.scss does not parse/,
  });
  t.deepEqual(readTree(cwd), files);
});
