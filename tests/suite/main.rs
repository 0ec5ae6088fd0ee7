//! Tests of the program as users run it.

mod api;
mod commands;
mod errors;
mod exhibits;
mod harness;
mod html;
mod language;
mod manual;
mod nothing_lost;
mod numerics;
mod outputs;
mod pitfalls_life;
mod triangles;
