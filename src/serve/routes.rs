//! What the page may ask for.

use serde_json::{Value, json};

use super::http::{Request, Response};
use super::judgement::{Choice, Row, Target};
use super::session::{Session, Trials};
use super::{save, state};
use crate::diagnostic::Diagnostic;
use crate::ir::NodeId;
use crate::output;
use crate::review::explain::CellId;

const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLES: &str = "text/css; charset=utf-8";
const WORKBOOK: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/// The only files that are served. None is read from disk.
const FILES: [(&str, &str, &str); 6] = [
    ("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("/explain.css", STYLES, output::EXPLAIN_STYLES),
    ("/explain.js", SCRIPT, output::EXPLAIN_SCRIPT),
    ("/judge.js", SCRIPT, include_str!("page/judge.js")),
    ("/serve.css", STYLES, include_str!("page/serve.css")),
    ("/serve.js", SCRIPT, include_str!("page/serve.js")),
];

pub fn fixed_file(request: &Request) -> Option<Response> {
    let &(_, kind, text) = FILES.iter().find(|(path, ..)| request.method == "GET" && request.path == *path)?;
    Some(Response { status: 200, kind, body: text.into() })
}

pub fn answer(session: &mut Session, request: &Request) -> Response {
    let asked = serde_json::from_slice(&request.body).unwrap_or(Value::Null);
    let json = |json: Value| Response::json(&json);
    let outcome = match (request.method.as_str(), request.path.as_str()) {
        ("GET", "/state") if request.query == format!("since={}", session.version) => Ok(json(Value::Null)),
        ("GET", "/state") => Ok(json(state::of(session))),
        ("GET", "/workbook") => workbook(session),
        ("POST", "/explain") => cell(session, &asked).and_then(|cell| Ok(json(session.shown()?.explain(cell)))),
        ("POST", "/choices") => choices(session, &asked).map(json),
        ("POST", "/try") => try_out(session, &asked).map(|()| json(Value::Null)),
        ("POST", "/save") => save_choice(session, &asked).map(|file| json(json!(file))),
        _ => return Response::text(404, "there is no such page"),
    };
    outcome.unwrap_or_else(|refusal| {
        let lines = [&refusal.message].into_iter().chain(&refusal.notes).chain(&refusal.hints);
        Response::text(422, lines.cloned().collect::<Vec<_>>().join("\n"))
    })
}

fn workbook(session: &mut Session) -> Result<Response, Diagnostic> {
    let book = session.sound()?.run.clone().workbook()?;
    Ok(Response { status: 200, kind: WORKBOOK, body: book.bytes })
}

/// A node's number holds for one run only, so a page that shows an earlier run is refused.
fn cell(session: &mut Session, asked: &Value) -> Result<CellId, Diagnostic> {
    if asked["version"] != session.version {
        return Err(Diagnostic::error("the model has just changed").hint("look at the new figures, and try again"));
    }
    let parse =
        |(node, offset): (&str, &str)| Some(CellId { node: NodeId(node.parse().ok()?), offset: offset.parse().ok()? });
    let cell = text(asked, "cell").split_once(':').and_then(parse);
    session.shown()?.find(cell.ok_or_else(|| Diagnostic::error("the request names no cell"))?)
}

fn text<'a>(asked: &'a Value, key: &str) -> &'a str {
    asked[key].as_str().unwrap_or("").trim()
}

fn target(session: &mut Session, asked: &Value) -> Result<Target, Diagnostic> {
    let cell = cell(session, asked)?;
    Target::of(&session.sound()?.run.instance, cell)
        .ok_or_else(|| Diagnostic::error("only a named value of the model or of a component can be overridden"))
}

fn choices(session: &mut Session, asked: &Value) -> Result<Value, Diagnostic> {
    let target = target(session, asked)?;
    Ok(state::choices(&session.sound()?.run, &target))
}

fn row(session: &mut Session, asked: &Value) -> Result<Row, Diagnostic> {
    let choice = match text(asked, "action") {
        "set" => Choice::Set(text(asked, "value")),
        "pick" => Choice::PickAs(text(asked, "value")),
        "exclude" => Choice::Exclude,
        other => return Err(Diagnostic::error(format!("`{other}` is not a way to override a cell"))),
    };
    target(session, asked)?.row(&session.sound()?.run.instance, choice)
}

fn try_out(session: &mut Session, asked: &Value) -> Result<(), Diagnostic> {
    let (mut trials, name, value) = (session.trials.clone(), text(asked, "name"), text(asked, "value"));
    match text(asked, "action") {
        "input" => drop(trials.scalars.insert(name.into(), value.into())),
        "scenario" => trials.scenario = Some(name.to_owned()).filter(|name| !name.is_empty()),
        "reset" => {
            trials.scalars.shift_remove(name);
            trials.cells.shift_remove(name);
            session.trials = if name.is_empty() { Trials::default() } else { trials };
            session.reload();
            return Ok(());
        }
        _ => {
            let row = row(session, asked)?;
            trials.cells.insert(row.cell.to_string(), row);
        }
    }
    session.adopt(trials, |_| Ok(()))
}

/// Gives the name of the file that was written.
fn save_choice(session: &mut Session, asked: &Value) -> Result<String, Diagnostic> {
    if text(asked, "action") == "remove" {
        let cell = target(session, asked)?.address(&session.sound()?.run.instance);
        return save::remove(session, &cell);
    }
    let (row, why) = (row(session, asked)?, text(asked, "why"));
    if why.is_empty() {
        return Err(Diagnostic::error("give a reason, which the exhibits will show as a footnote"));
    }
    save::add(session, &row, why)
}
