//! Ctrl-C, and the progress bar of a long evaluation.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use console::Term;
use signal_hook::consts::SIGINT;

use crate::engine::{Options, Progress};

const TICK: Duration = Duration::from_millis(100);
/// How long interrupted work has to remove its temporary files.
const GRACE: Duration = Duration::from_millis(700);
/// A shorter run shows no bar.
const QUIET_START: Duration = Duration::from_millis(700);
const BAR_WIDTH: usize = 30;

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// When the bar was last drawn, while it is on the screen.
static DRAWN: Mutex<Option<Instant>> = Mutex::new(None);

/// From now on Ctrl-C asks the work to stop, and ends the program a moment later whether or not it has.
pub fn catch_interrupts() {
    let watcher = std::thread::Builder::new().spawn(|| {
        while !INTERRUPTED.load(Ordering::Relaxed) {
            std::thread::sleep(TICK);
        }
        std::thread::sleep(GRACE);
        end_if_interrupted();
    });
    if watcher.is_ok() {
        // Should this fail, Ctrl-C ends the program at once.
        let _ = signal_hook::flag::register(SIGINT, INTERRUPTED.clone());
    }
}

/// Dies of the signal, rather than exiting, so that a shell's loop stops too.
pub fn end_if_interrupted() {
    if INTERRUPTED.load(Ordering::Relaxed) {
        super::console::say("interrupted");
        let _ = signal_hook::low_level::emulate_default_handler(SIGINT);
    }
}

/// Options under which an evaluation stops on Ctrl-C and, on a terminal, shows its progress.
pub fn options() -> Options {
    let start = Instant::now();
    let progress = Term::stderr().is_term().then(|| Progress::new(move |share| draw(start, share)));
    Options { cancel: Some(INTERRUPTED.clone()), progress, ..Options::default() }
}

pub fn erase_bar() {
    if DRAWN.lock().unwrap_or_else(PoisonError::into_inner).take().is_some() {
        let _ = Term::stderr().clear_line();
    }
}

fn draw(start: Instant, share: f64) {
    if share >= 1.0 {
        return erase_bar();
    }
    let mut drawn = DRAWN.lock().unwrap_or_else(PoisonError::into_inner);
    if start.elapsed() >= QUIET_START && drawn.is_none_or(|last| last.elapsed() >= TICK) {
        let filled = "=".repeat((share * BAR_WIDTH as f64) as usize);
        let _ =
            Term::stderr().write_str(&format!("\revaluating [{filled:BAR_WIDTH$}] {:2.0}%", (share * 100.0).floor()));
        *drawn = Some(Instant::now());
    }
}
