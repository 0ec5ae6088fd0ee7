//! Runs the examples in the README and the manual.

use std::path::PathBuf;

use crate::harness::{Scratch, project};

#[test]
fn every_model_in_the_manual_runs() {
    let mut count = 0;
    for (page, text) in pages() {
        let scratch = Scratch::new();
        for (info, body) in fences(&text) {
            match info.split_whitespace().collect::<Vec<_>>()[..] {
                ["yaml"] => {
                    scratch.write("model.yaml", &body);
                    let outcome = scratch.tontine(&["run", "model.yaml"]);
                    assert!(outcome.code == 0, "{}:\n{body}\n{}", page.display(), outcome.stderr);
                    count += 1;
                }
                // A fence such as "csv claims.csv" is a file that later models on the page may name.
                [_, file] if file.contains('.') => drop(scratch.write(file, &body)),
                _ => {}
            }
        }
    }
    assert!(count > 0);
}

#[test]
fn every_example_on_the_page_of_commands_runs() {
    let (text, scratch) = (std::fs::read_to_string(project("docs/commands.md")).unwrap(), Scratch::new());
    let scripts: String = fences(&text).into_iter().filter(|(info, _)| info == "sh").map(|(_, body)| body).collect();
    assert!(!scripts.is_empty());
    for line in scripts.lines() {
        let words: Vec<_> = line.strip_prefix("tontine ").unwrap().split_whitespace().collect();
        scratch.tontine(&words).succeeds();
    }
}

#[test]
fn the_manuals_links_lead_to_files() {
    for (page, text) in pages() {
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| target.contains('.') && !target.contains([':', ' '])) {
            assert!(page.with_file_name(target).exists(), "{} links to {target}", page.display());
        }
    }
}

fn pages() -> Vec<(PathBuf, String)> {
    let manual = std::fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = manual.chain([project("README.md")]).filter(|page| page.extension().is_some_and(|end| end == "md"));
    pages.filter_map(|page| Some((page.clone(), std::fs::read_to_string(page).ok()?))).collect()
}

/// What follows each opening fence, and the lines inside it.
fn fences(text: &str) -> Vec<(String, String)> {
    let (mut lines, mut fences) = (text.lines(), Vec::new());
    while let Some(info) = lines.find_map(|line| line.strip_prefix("```")) {
        let body = lines.by_ref().take_while(|line| !line.starts_with("```")).map(|line| line.to_owned() + "\n");
        fences.push((info.trim().to_owned(), body.collect()));
    }
    fences
}
