import fc from "fast-check";

// Every run tries the same inputs. Set SEED to try others, and RUNS to try more of them.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) });
