//! Tests of the program as users run it.

mod harness;
mod numerics;
