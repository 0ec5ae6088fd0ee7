//! Keeps the generated pages of the manual current.

use std::path::Path;

use crate::manual::pages;

#[test]
fn generated_pages_are_current() {
    for (name, text) in [("functions.md", pages::functions()), ("methods.md", pages::methods())] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name);
        if std::env::var_os("TONTINE_REWRITE").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        let saved = std::fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
        assert!(saved == text, "docs/{name} is out of date: run `TONTINE_REWRITE=1 cargo test --lib generated_pages`");
    }
}
