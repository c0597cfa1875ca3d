import test from 'ava';
import { howFar } from '../../build/src/cli/terminal.js';

test('the progress line counts steps, and tells the time left once it knows their pace', (t) => {
  t.is(howFar(0, 1, 60_000), '');
  t.is(howFar(0, 40, 60_000), ' 0/40');
  t.is(howFar(10, 40, 50), ' 10/40');
  t.is(howFar(10, 40, 5000), ' 10/40, about 15 s left');
  t.is(howFar(10, 40, 60_000), ' 10/40, about 3 min left');
});
