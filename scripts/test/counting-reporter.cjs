// CommonJS, because mocha loads reporters with `require`.
const { writeFileSync } = require('node:fs');
const { reporters } = require('mocha');

/** Mocha's spec reporter, which also leaves its counts where run-suite.mjs adds them up. */
module.exports = class CountingReporter extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.on('start', () => this.saveCounts({ finished: false }));
    // Saving as we go keeps the counts of a run that crashes.
    runner.on('test end', () => this.saveCounts({ finished: false }));
    runner.on('end', () => this.saveCounts({ finished: true }));
  }

  saveCounts({ finished }) {
    const { passes, failures, pending } = this.stats;
    const faults = this.failures.map((test) => ({ titles: test.titlePath(), message: test.err?.message }));
    const counts = { passed: passes, failed: failures, skipped: pending, finished, faults };
    writeFileSync(process.env.SYNLIST_COUNTS_FILE, JSON.stringify(counts));
  }
};
