//! `tontine serve`, on ports of the loopback address that each test opens for itself.

mod browser;
mod page;
mod requests;
mod saving;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::harness::Scratch;

/// The link ratios are 1.5, 2 and 1.25, their average is 1.583 and the reserve is 583.
const MODEL: &str = "\
inputs:
  latest: {value: 1000, min: 0}
tables:
  losses: {by: [origin], columns: [first, second], file: losses.csv}
formulas:
  link: {formula: second / first, format: '0.000'}
  average: {formula: AVERAGE(link over origin), format: '0.000'}
  selected: {formula: average, format: '0.0000'}
  reserve: {formula: latest * (selected - 1), format: '#,##0'}
exhibits:
  Factors:
    - {down: origin, show: [link]}
    - {show: [average, selected]}
    - text: The reserve is {{ reserve }}.
    - {chart: bar, x: origin, show: [second]}
";

const LOSSES: &str = "origin,first,second\n2021,100,150\n2022,200,400\n2023,400,500\n";

struct Server {
    process: Child,
    host: String,
}

fn folder(more: &str) -> Scratch {
    let scratch = Scratch::with_model(&format!("{MODEL}{more}"));
    scratch.write("losses.csv", LOSSES);
    scratch
}

/// The limit only ends a test that would otherwise hang.
#[track_caller]
fn eventually<T>(mut attempt: impl FnMut() -> Result<T, String>) -> T {
    let start = Instant::now();
    loop {
        match attempt() {
            Ok(done) => return done,
            Err(why) => assert!(start.elapsed() < Duration::from_secs(60), "{why}"),
        }
        std::thread::sleep(Duration::from_millis(40));
    }
}

impl Server {
    fn start(scratch: &Scratch, arguments: &[&str]) -> Self {
        let mut command = scratch.command(&[&["serve", "--port", "0"], arguments].concat());
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let url = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let port = url.strip_prefix("http://127.0.0.1:").unwrap().trim_end_matches('/');
        Self { process, host: format!("127.0.0.1:{port}") }
    }

    fn url(&self) -> String {
        format!("http://{}/", self.host)
    }

    /// The status and the body.
    fn send(&self, request: &str) -> (u16, String) {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), Vec::new());
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_end(&mut response).unwrap();
        let response = String::from_utf8_lossy(&response);
        (response[9..12].parse().unwrap(), response.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    fn get(&self, path: &str) -> (u16, String) {
        self.send(&format!("GET {path} HTTP/1.1\r\nHost: {}\r\n\r\n", self.host))
    }

    fn post(&self, path: &str, body: &Value) -> Result<Value, String> {
        let (host, body) = (&self.host, body.to_string());
        let head = format!("Host: {host}\r\nOrigin: http://{host}\r\nContent-Length: {}", body.len());
        match self.send(&format!("POST {path} HTTP/1.1\r\n{head}\r\n\r\n{body}")) {
            (200, body) => Ok(serde_json::from_str(&body).unwrap()),
            (_, refusal) => Err(refusal),
        }
    }

    fn state(&self) -> Value {
        serde_json::from_str(&self.get("/state").1).unwrap()
    }

    /// Waits until the state holds this text.
    #[track_caller]
    fn shows(&self, text: &str) {
        eventually(|| {
            let state = self.get("/state").1;
            if state.contains(text) { Ok(()) } else { Err(format!("`{text}` is not in {state}")) }
        });
    }

    /// Asks about the first figure that reads so.
    #[track_caller]
    fn about(&self, figure: &str, path: &str, mut body: Value) -> Result<Value, String> {
        let state = self.state();
        let mut figures = state["report"].as_str().unwrap().split("data-node=\"");
        let tag = figures.find(|tag| tag.contains(&format!("\">{figure}<"))).expect(figure);
        let parts: Vec<_> = tag.split('"').collect();
        (body["version"], body["cell"]) = (state["version"].clone(), json!(format!("{}:{}", parts[0], parts[2])));
        self.post(path, &body)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
