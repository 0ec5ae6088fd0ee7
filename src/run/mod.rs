//! One way through the stages: load, set inputs, run, read results.
//!
//! A [`Job`] is a model with its data, and may be changed and bound again. Binding gives a [`Run`], which evaluates
//! and writes. Both put what they have to say in a [`Log`].

mod evaluate;
pub mod expected;
mod job;
mod locate;
mod log;
mod recorded;
mod write;

pub use evaluate::Run;
pub use job::Job;
pub use locate::locate;
pub use log::{Log, Stage, Stopped};
pub use recorded::MANIFEST;
pub use write::Format;

/// Only the pages that are touched take memory.
const STACK_BYTES: usize = 256 << 20;

/// Does the work on a stack that holds the deepest formula allowed, or on this one if no thread can be had.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let mut do_once = || work.take().map(|work| work());
    let done = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &mut do_once).ok()?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    done.or_else(do_once).expect("the work is done on one thread or the other")
}
