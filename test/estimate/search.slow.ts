import { expect, test } from 'vitest';
import { everyChoice, search } from './search.js';

const seeds = (count) => Array.from({ length: count }, (_, i) => 2 + i);

test.each(await everyChoice())('lower <= optimum <= upper on more streams: %j', async (choice) => {
  await search(choice, seeds(4));
});

test.each(['scan', 'bound'])('the search finds streams that need the shift: %s', async (sizing) => {
  expect(await search({ certificate: 'paper', layout: 'shared', sizing }, seeds(60))).toBeGreaterThan(1);
});
