//! Guesses which name was meant.

/// The candidate closest to `name`, ignoring case, or `None` when nothing is close.
pub fn nearest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<String> {
    let typed = name.to_lowercase();
    let length = typed.chars().count();
    let allowed = (length / 3).clamp(usize::from(length > 1), 3);
    let scored = candidates.into_iter().filter(|candidate| candidate.as_ref() != name).filter_map(|candidate| {
        let folded = candidate.as_ref().to_lowercase();
        let difference = folded.chars().count().abs_diff(length);
        let distance = if difference > allowed { usize::MAX } else { strsim::osa_distance(&typed, &folded) };
        let score = if distance <= allowed {
            distance
        } else if length.min(folded.len()) >= 4 && (folded.contains(&typed) || typed.contains(&folded)) {
            allowed + difference
        } else {
            return None;
        };
        Some((score, candidate.as_ref().to_owned()))
    });
    scored.min().map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn suggests_only_what_is_close() {
        let names = ["premium", "net_reserve", "rate"];
        assert_eq!(nearest("premuim", names).as_deref(), Some("premium"));
        assert_eq!(nearest("RATE", names).as_deref(), Some("rate"));
        assert_eq!(nearest("reserve", names).as_deref(), Some("net_reserve"));
        assert_eq!(nearest("lapse", names), None);
    }
}
