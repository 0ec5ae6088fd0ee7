//! Tests of the program as users run it.

mod harness;
mod language;
mod numerics;
mod triangles;
