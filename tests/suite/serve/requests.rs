//! What the server answers, what it refuses, and which files it follows.

use serde_json::json;

use super::{LOSSES, MODEL, Server, folder};
use crate::harness::Scratch;

#[test]
fn it_answers_only_its_own_page() {
    let scratch = folder("");
    let server = Server::start(&scratch, &["model.yaml"]);
    let (host, body) = (&server.host, r#"{"action": "input", "name": "latest", "value": "1200"}"#);
    let status = |start: &str, headers: &str| {
        server.send(&format!("{start} HTTP/1.1\r\n{headers}Content-Length: {}\r\n\r\n{body}", body.len())).0
    };
    for headers in [
        String::new(),
        "Host: other.example\r\nOrigin: http://other.example\r\n".into(),
        "Host: localhost.other.example\r\nOrigin: http://localhost.other.example\r\n".into(),
        format!("Host: {host}\r\nOrigin: http://other.example\r\n"),
        format!("Host: {host}\r\nOrigin: http://127.0.0.1\r\n"),
        format!("Host: {host}\r\nOrigin: null\r\n"),
        format!("Host: {host}\r\nSec-Fetch-Site: cross-site\r\n"),
    ] {
        assert_eq!((status("GET /state", &headers), status("POST /try", &headers)), (403, 403), "{headers}");
    }
    assert_eq!(status("POST /try", &format!("Host: {host}\r\n")), 403);
    assert_eq!(server.state()["tried"], json!([]));
    assert_eq!(status("POST /try", "Host: localhost:9000\r\nOrigin: http://localhost:9000\r\n"), 200);
    server.shows(">700<");

    for path in ["/model.yaml", "/losses.csv", "/../model.yaml", "/%2e%2e/model.yaml", "/save"] {
        assert_eq!(server.get(path).0, 404, "{path}");
    }
    assert_eq!(server.send("no request\r\n\r\n").0, 400);
    assert_eq!(server.send("POST /try HTTP/1.1\r\nContent-Length: 99999999999\r\n\r\n").0, 413);
    for cell in ["", "0:99", "99999:0"] {
        let refusal =
            server.post("/explain", &json!({"version": server.state()["version"], "cell": cell})).unwrap_err();
        assert!(refusal.contains("cell"), "{refusal}");
    }
    assert!(server.post("/explain", &json!({"version": 1, "cell": "0:0"})).unwrap_err().contains("has just changed"));
    let port = host.split_once(':').unwrap().1;
    scratch.tontine(&["serve", "model.yaml", "--port", port]).exits(2).says("another program is using it");
}

#[test]
fn it_follows_files_that_are_broken_missing_or_yet_to_come() {
    let scratch = Scratch::with_model("include: [part.yaml]");
    let server = Server::start(&scratch, &["model.yaml"]);
    server.shows("cannot read `part.yaml`");
    scratch.write("part.yaml", "formulas: [");
    server.shows("part.yaml:1");
    scratch.write("part.yaml", MODEL.replace("losses.csv", "'data/*.csv'"));
    server.shows("no file matches");
    scratch.write("data/early.csv", LOSSES);
    server.shows(">583<");
    scratch.write("data/late.csv", "origin,first,second\n2024,100,325\n");
    server.shows(">1,000<");
}

#[test]
fn trials_start_from_the_commands_own_settings() {
    let scratch = folder("scenarios: {double: {latest: latest * 2}}");
    let server = Server::start(&scratch, &["model.yaml", "--set", "latest=1200"]);
    server.shows(">700<");
    server.post("/try", &json!({"action": "scenario", "name": "double"})).unwrap();
    server.post("/try", &json!({"action": "input", "name": "latest", "value": "600"})).unwrap();
    server.about("2.000", "/try", json!({"action": "set", "value": "link - 0.25"})).unwrap();
    server.shows(">600<");
    server.post("/try", &json!({"action": "reset"})).unwrap();
    server.shows(">700<");
}
