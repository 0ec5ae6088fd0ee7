//! Tests of the program as users run it.

mod exhibits;
mod harness;
mod html;
mod language;
mod numerics;
mod outputs;
mod triangles;
