//! A page that follows a model as it is edited, and the explanations that it shares with the `.html` report.
//!
//! Each connection has a thread that only reads and writes. One [`Session`] answers them all in turn, and between
//! requests looks for saved files.

mod http;
mod judgement;
mod routes;
mod save;
mod session;
mod state;
mod steps;
mod watch;

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use http::{Request, Response};
use session::Session;
pub use session::Setup;
pub use steps::explain_report;

use crate::diagnostic::Diagnostic;

const USUAL_PORT: u16 = 1653;
const TICK: Duration = Duration::from_millis(50);
const FAULT: &str = "this is a fault in tontine, not in the model; please report it with what the terminal shows";

pub struct Server {
    listener: TcpListener,
    port: u16,
}

impl Server {
    /// With no port it takes the usual one, or else any that is free.
    pub fn listen(port: Option<u16>) -> Result<Self, Diagnostic> {
        let bind = |port| -> io::Result<Self> {
            let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
            Ok(Self { port: listener.local_addr()?.port(), listener })
        };
        port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind).map_err(|error| {
            let cause = match error.kind() {
                io::ErrorKind::AddrInUse => "another program is using it".to_owned(),
                _ => error.to_string(),
            };
            Diagnostic::error(format!("cannot listen on port {}: {cause}", port.unwrap_or(USUAL_PORT)))
                .hint("leave out `--port`, and a free one is found")
        })
    }

    pub fn address(&self) -> String {
        format!("http://{}:{}/", Ipv4Addr::LOCALHOST, self.port)
    }

    /// Answers requests until the program is stopped.
    pub fn serve(self, setup: Setup) {
        let (sender, requests) = mpsc::channel();
        thread::spawn(move || accept(&self.listener, &sender));
        let mut session = Session::start(setup);
        loop {
            let asked = requests.recv_timeout(TICK);
            session.follow_files();
            match asked {
                Ok((request, reply)) => {
                    let response = catch_unwind(AssertUnwindSafe(|| routes::answer(&mut session, &request)));
                    // The browser may have gone.
                    let _ = reply.send(response.unwrap_or_else(|_| Response::text(500, FAULT)));
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }
}

fn accept(listener: &TcpListener, session: &Sender<(Request, Sender<Response>)>) {
    for stream in listener.incoming() {
        let session = session.clone();
        let ask = move |request| {
            let (reply, response) = mpsc::channel();
            session.send((request, reply)).ok()?;
            response.recv().ok()
        };
        let answer = move |request| routes::fixed_file(&request).or_else(|| ask(request));
        if stream.and_then(|stream| thread::Builder::new().spawn(move || http::converse(stream, answer))).is_err() {
            thread::sleep(TICK);
        }
    }
}
