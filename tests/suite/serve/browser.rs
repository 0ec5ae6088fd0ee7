//! Headless Chromium, driven over its DevTools pipe with real mouse and key events.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use super::eventually;
use crate::harness::{Scratch, chromium, office, or_skip};

pub struct Browser {
    process: Child,
    replies: Receiver<Value>,
    session: Value,
    calls: u64,
    pub folder: Scratch,
}

impl Browser {
    /// `None` if the test is to be skipped.
    pub fn open(url: &str) -> Option<Self> {
        let (program, shell, folder) = (chromium()?, or_skip(office::on_path(&["sh"]), "sh")?, Scratch::new());
        // The pipe is the descriptors 3 and 4, which only a shell sets up without unsafe code.
        let mut process = Command::new(shell)
            .args(["-c", "exec \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1", "sh"])
            .arg(program)
            .args(["--headless", "--no-sandbox", "--remote-debugging-pipe", "--window-size=1440,1000"])
            .args(["--disable-background-networking", "--disable-component-update", "--no-first-run"])
            .arg(format!("--user-data-dir={}", folder.path("profile").display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let ((sender, replies), output) = (mpsc::channel(), BufReader::new(process.stdout.take().unwrap()));
        std::thread::spawn(move || {
            let messages = output.split(0).map_while(Result::ok);
            messages.filter_map(|message| serde_json::from_slice(&message).ok()).all(|reply| sender.send(reply).is_ok())
        });
        let mut browser = Self { process, replies, session: Value::Null, calls: 0, folder };
        let downloads = json!({"behavior": "allow", "downloadPath": browser.folder.path("downloads")});
        browser.call("Browser.setDownloadBehavior", downloads);
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}))["targetId"].take();
        browser.session =
            browser.call("Target.attachToTarget", json!({"targetId": target, "flatten": true}))["sessionId"].take();
        browser.call("Runtime.enable", json!({}));
        browser.call("Page.navigate", json!({"url": url}));
        Some(browser)
    }

    fn send(&mut self, mut message: Value) -> std::io::Result<()> {
        self.calls += 1;
        message["id"] = self.calls.into();
        self.process.stdin.as_mut().unwrap().write_all(format!("{message}\0").as_bytes())
    }

    /// An exception in the page fails the test.
    fn call(&mut self, method: &str, parameters: Value) -> Value {
        let mut message = json!({"method": method, "params": parameters});
        if !self.session.is_null() {
            message["sessionId"] = self.session.clone();
        }
        self.send(message).unwrap();
        loop {
            let mut reply = self.replies.recv_timeout(Duration::from_secs(120)).expect(method);
            assert!(reply["method"] != "Runtime.exceptionThrown", "{reply}");
            if reply["id"] == self.calls {
                return reply["result"].take();
            }
        }
    }

    pub fn evaluate(&mut self, script: &str) -> Value {
        self.call("Runtime.evaluate", json!({"expression": script, "returnByValue": true}))["result"]["value"].take()
    }

    /// Waits until the element shows this text.
    #[track_caller]
    pub fn sees(&mut self, selector: &str, text: &str) {
        let script = format!("document.querySelector({})?.innerText", json!(selector));
        eventually(|| match self.evaluate(&script) {
            Value::String(shown) if shown.contains(text) => Ok(()),
            _ => Err(format!("{selector} lacks `{text}` in:\n{}", self.evaluate("document.body.innerText"))),
        });
    }

    /// Clicks on the first element that has this text, once nothing covers it.
    #[track_caller]
    pub fn click(&mut self, selector: &str, text: &str) {
        let script = format!(
            "(() => {{
               const found = [...document.querySelectorAll({})].find(element => element.textContent.includes({}));
               found.scrollIntoView({{block: 'center'}});
               const {{left, top, width, height}} = found.getBoundingClientRect();
               const [x, y] = [left + width / 2, top + height / 2];
               return found.contains(document.elementFromPoint(x, y)) ? {{x, y}} : null;
             }})()",
            json!(selector),
            json!(text)
        );
        let at = eventually(|| {
            Some(self.evaluate(&script)).filter(|at| at["x"].is_number()).ok_or(format!("no {selector} has `{text}`"))
        });
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({"type": kind, "x": at["x"], "y": at["y"], "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Replaces what the field holds.
    #[track_caller]
    pub fn fill(&mut self, selector: &str, text: &str) {
        self.click(selector, "");
        self.evaluate("document.activeElement.select()");
        self.call("Input.insertText", json!({"text": text}));
    }

    pub fn press_enter(&mut self) {
        for kind in ["keyDown", "keyUp"] {
            let event = json!({"type": kind, "key": "Enter", "text": "\r", "windowsVirtualKeyCode": 13});
            self.call("Input.dispatchKeyEvent", event);
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Asked to close, it ends its other processes too, which lets the profile be removed.
        let _ = self.send(json!({"method": "Browser.close"}));
        while self.replies.recv_timeout(Duration::from_secs(5)).is_ok() {}
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
