/** @module-tag slow */
import { expect, test } from 'vitest';
import { everyChoice, search } from './search.js';

const seeds = (count) => Array.from({ length: count }, (_, i) => 2 + i);

test.each(await everyChoice())('lower <= optimum <= upper on more streams: %j', async (choice) => {
  await search(choice, seeds(3));
});

test('the search finds streams that need the shift', async () => {
  expect(await search({ certificate: 'paper', layout: 'shared', sizing: 'bound' }, seeds(60))).toBeGreaterThan(1);
});
