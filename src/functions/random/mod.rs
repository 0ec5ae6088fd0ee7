//! Random draws, as pure functions of a seed.

pub mod seed;

/// The random numbers of one cell.
pub struct Stream {}

impl Stream {
    /// `seed` is a whole number below 2^52.
    pub fn new(_seed: f64) -> Self {
        todo!()
    }
}
