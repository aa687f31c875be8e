import { BOUND_RULE, checkListed, type Design } from '../design.js';
import { channelIndex, idOf, namesOf } from '../sketch/ids.js';
import type { Choices } from './data.js';

/** From n and m alone. */
export function chooseByBound(design: Design): Choices {
  const { worstCase } = design;
  checkListed(worstCase.rule.terms.length);
  const scheme = { rule: { terms: worstCase.rule.terms, error: worstCase.rule.error }, fed: worstCase.fed };
  const sampler = design.sampler(worstCase.samples);
  return {
    ruleName: BOUND_RULE,
    ...scheme,
    totalUnits: design.register.totalUnits,
    sketches: Array.from(namesOf(BOUND_RULE, scheme), (name) => ({
      id: idOf(name),
      copies: worstCase.copies(channelIndex(scheme, name.probes[0]), channelIndex(scheme, name.probes[1])),
    })),
    sampler,
    guaranteedRatio: worstCase.ratioWith(sampler.samples),
  };
}
