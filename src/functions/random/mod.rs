//! Random draws, as pure functions of a seed.

pub mod seed;

use super::{Accepts, Body, Family, Form, Parameter, Primitive};

pub static FAMILY: Family = Family {
    name: "Random draws",
    primitives: &[Primitive::new("RAND.PICK", &[Parameter::new("value", Accepts::Any)], Body::Form(Form::Pick))
        .returns_like(0)
        .about("One of the cells that are not blank, each as likely as the next.")
        .example("RAND.PICK(x over i where x > 4)", "8")],
};

/// The random numbers of one cell.
pub struct Stream {}

impl Stream {
    /// `seed` is a whole number below 2^52.
    pub fn new(_seed: f64) -> Self {
        todo!()
    }
}
