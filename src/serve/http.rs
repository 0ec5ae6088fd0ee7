//! One request and its response, for the page itself and for no other site.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

const MOST_BYTES: usize = 1 << 17;
const PATIENCE: Duration = Duration::from_secs(20);

const HEADERS: &str = "Connection: close\r\nCache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\n\
    Content-Security-Policy: default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:; \
    style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n";

pub struct Request {
    pub method: String,
    pub path: String,
    pub query: String,
    pub body: Vec<u8>,
}

pub struct Response {
    pub status: u16,
    pub kind: &'static str,
    pub body: Vec<u8>,
}

impl Response {
    pub fn text(status: u16, text: impl Into<String>) -> Self {
        Self { status, kind: "text/plain; charset=utf-8", body: text.into().into_bytes() }
    }

    pub fn json(json: &serde_json::Value) -> Self {
        Self { status: 200, kind: "application/json", body: json.to_string().into_bytes() }
    }
}

/// A failure of the connection is the browser's to report.
pub fn converse(mut stream: TcpStream, answer: impl FnOnce(Request) -> Option<Response>) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    stream.set_nodelay(true)?;
    let Some(Response { status, kind, body }) = read(&mut stream)?.map_or_else(Some, answer) else { return Ok(()) };
    let (reason, length) = (if status == 200 { "OK" } else { "Refused" }, body.len());
    let head =
        format!("HTTP/1.1 {status} {reason}\r\nContent-Type: {kind}\r\nContent-Length: {length}\r\n{HEADERS}\r\n");
    stream.write_all(head.as_bytes())?;
    stream.write_all(&body)
}

/// The request, or the refusal of it.
fn read(stream: &mut impl Read) -> io::Result<Result<Request, Response>> {
    let (mut bytes, mut piece) = (Vec::new(), [0; 8192]);
    loop {
        match stream.read(&mut piece)? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            count => bytes.extend(&piece[..count]),
        }
        if let Some(outcome) = parse(&bytes).transpose() {
            return Ok(outcome);
        }
    }
}

/// `None` while there is more to come.
fn parse(bytes: &[u8]) -> Result<Option<Request>, Response> {
    let malformed = || Response::text(400, "this is not an HTTP request");
    let too_large = || Response::text(413, "the request is too large");
    let mut headers = [httparse::EMPTY_HEADER; 100];
    let mut head = httparse::Request::new(&mut headers);
    let httparse::Status::Complete(start) = head.parse(bytes).map_err(|_| malformed())? else {
        return if bytes.len() > MOST_BYTES { Err(too_large()) } else { Ok(None) };
    };
    let header = |name: &str| {
        let found = head.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name));
        found.map(|header| String::from_utf8_lossy(header.value).to_ascii_lowercase())
    };
    let length: usize = header("content-length").map_or(Ok(0), |length| length.parse()).map_err(|_| malformed())?;
    if length > MOST_BYTES {
        return Err(too_large());
    }
    let Some(body) = bytes.get(start..start + length) else { return Ok(None) };
    let (method, target) = head.method.zip(head.path).ok_or_else(malformed)?;
    let (path, query) = target.split_once('?').unwrap_or((target, ""));

    let host = header("host").filter(|host| is_loopback(host));
    let host = host.ok_or_else(|| Response::text(403, "this server answers only to 127.0.0.1 and localhost"))?;
    // A browser names the origin of every POST. A link from elsewhere may open the page, and nothing else.
    let is_own = header("origin").map_or(method == "GET", |origin| origin == format!("http://{host}"))
        && (path == "/" || header("sec-fetch-site").is_none_or(|site| site == "same-origin" || site == "none"));
    if !is_own {
        return Err(Response::text(403, "this server answers only its own page"));
    }
    Ok(Some(Request { method: method.into(), path: path.into(), query: query.into(), body: body.into() }))
}

/// Any port will do, so that it can be forwarded.
fn is_loopback(host: &str) -> bool {
    let (name, port) = host.split_once(':').unwrap_or((host, "80"));
    ["127.0.0.1", "localhost"].contains(&name) && port.parse::<u16>().is_ok()
}
