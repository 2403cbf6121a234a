/** Reporting the faults that the loading of a module meets. */
import type { Finding, ModuleContext } from '../../src/linter/rule.js';
import type { Fault, Outcome } from '../../src/mod/loading/model.js';

/** How a finding in an INI file ranks, by what the game does there. */
export function rankOf(outcome: Outcome): Pick<Finding, 'category' | 'mayWork'> {
  return { category: outcome === 'stops' ? 'game-stops' : 'other', mayWork: outcome === 'warns' };
}

/** Only a module for 6.2 is read as 6.2 reads it. */
export function isLoadingChecked({ module, game }: ModuleContext): boolean {
  return game === '6.2' && module.hasIndex;
}

export function reportFaults(context: ModuleContext, topic: Fault['topic']): void {
  if (!isLoadingChecked(context)) return;
  for (const fault of context.module.loading.faults) {
    if (fault.topic !== topic) continue;
    const { file, message, outcome, fix } = fault;
    if (!context.isForLaterGame || !(fault.mayBeNewer || topic === 'removed')) {
      context.report(file, { at: fault, message, fix, ...rankOf(outcome) });
    } else if (topic === 'removed' || (fix && topic === 'property')) {
      // A later game may have the name. What is close to a known one is still worth a look.
      const doubtful = { message: `In 6.2.2: ${message}`, fix: fix && { ...fix, safe: false } };
      context.report(file, { at: fault, ...doubtful, ...rankOf('warns') });
    }
  }
}
