//! Tests of the program as users run it.

mod exhibits;
mod errors;
mod harness;
mod html;
mod language;
mod numerics;
mod outputs;
mod triangles;
mod pitfalls_life;
