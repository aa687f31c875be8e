/** @module-tag slow */
import { test } from 'vitest';
import { everyChoice, search } from './search.js';

test.each(await everyChoice())('lower <= optimum <= upper near bucket edges: %j', async (choice) => {
  await search(choice, [choice.sizing === 'scan' ? 1 : 0]);
});
