//! Prints a diagnostic as a compiler would.

use std::fmt;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Place, Severity, Span};

impl Diagnostic {
    pub fn coloured(&self) -> String {
        self.render(&Renderer::styled())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(self.message.as_str()));
        let mut marks: Vec<(&Span, Annotation)> = Vec::new();
        match &self.place {
            Place::Nowhere => {}
            Place::Named(name) => group = group.element(Origin::path(name.as_str())),
            Place::Span(span) => {
                let label = self.related.iter().find(|(other, _)| other == span).map(|(_, label)| label.as_str());
                marks.push((span, AnnotationKind::Primary.span(clamped(span)).label(label)));
            }
        }
        for (span, label) in &self.related {
            if !matches!(&self.place, Place::Span(primary) if primary == span) {
                marks.push((span, AnnotationKind::Context.span(clamped(span)).label(label.as_str())));
            }
        }
        while let Some(&(first, _)) = marks.first() {
            let source = &first.source;
            let (here, elsewhere): (Vec<_>, _) =
                marks.into_iter().partition(|(span, _)| span.source.name == source.name);
            let snippet = Snippet::source(source.text.as_str()).path(source.name.as_str());
            group = group.element(snippet.annotations(here.into_iter().map(|(_, mark)| mark)));
            marks = elsewhere;
        }
        group = group.elements(self.notes.iter().map(|note| Level::NOTE.message(note.as_str())));
        group = group.elements(self.hints.iter().map(|hint| Level::HELP.message(hint.as_str())));
        renderer.render(&[group])
    }
}

/// The renderer panics on a range that splits a character or passes the end.
fn clamped(span: &Span) -> std::ops::Range<usize> {
    let text = &span.source.text;
    let start = text.floor_char_boundary(span.range.start);
    start..text.ceil_char_boundary(span.range.end.max(start))
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}
