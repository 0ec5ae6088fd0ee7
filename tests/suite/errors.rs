//! Messages as the user sees them: each model in `tests/errors/` has its snapshot beside it.

use crate::harness::{Scratch, project};

#[test]
fn messages_match_their_snapshots() {
    let folder = project("tests/errors");
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(&folder);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();

    let files = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let models: Vec<_> = files.filter(|path| path.extension().is_some_and(|ending| ending == "yaml")).collect();
    assert!(models.len() >= 40);
    for path in models {
        let outcome = Scratch::with_model(&std::fs::read_to_string(&path).unwrap()).tontine(&["run", "model.yaml"]);
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(!outcome.stderr.is_empty(), "{name} gives no message");
        insta::assert_snapshot!(name, format!("{}\n\nexit code {}", outcome.stderr.trim_end(), outcome.code));
    }
}
