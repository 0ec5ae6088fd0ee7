//! One way through the stages: load, set inputs, run, read results.
