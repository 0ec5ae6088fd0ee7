//! Headings as names.

const MOST_WORDS: usize = 5;
/// A name does not end in one of these.
const LINKING: [&str; 18] = [
    "of", "for", "as", "to", "in", "on", "at", "by", "and", "or", "but", "with", "from", "per", "is", "are", "und",
    "der",
];
const PLAIN: [(&str, &str); 14] = [
    ("ä", "ae"),
    ("ö", "oe"),
    ("ü", "ue"),
    ("ß", "ss"),
    ("àáâãå", "a"),
    ("ç", "c"),
    ("èéêë", "e"),
    ("ìíîï", "i"),
    ("ñ", "n"),
    ("òóôõø", "o"),
    ("ùúû", "u"),
    ("%", " pct "),
    ("&", " and "),
    ("'’", ""),
];

/// `net_premium` for "(3) Net premium ($000)" or `NetPremium`. `None` if the text has no letter.
pub fn snake_case(text: &str) -> Option<String> {
    let is_aside = |(before, after): &(&str, &str)| before.len() > 6 && after.len() > 3;
    in_words(text.split_once('(').filter(is_aside).map_or(text, |(before, _)| before), MOST_WORDS)
}

/// At most so many of the text's words.
pub fn in_words(text: &str, most: usize) -> Option<String> {
    let numbered = text.strip_prefix('(').and_then(|rest| rest.split_once(')')).filter(|(number, _)| number.len() < 4);
    let (mut spaced, mut lower_run) = (String::new(), 0);
    for character in numbered.map_or(text, |(_, rest)| rest).chars() {
        if character.is_uppercase() && lower_run > 1 {
            spaced.push(' ');
        }
        lower_run = if character.is_lowercase() { lower_run + 1 } else { 0 };
        for lower in character.to_lowercase() {
            match PLAIN.iter().find(|(accented, _)| accented.contains(lower)) {
                Some((_, plain)) => spaced.push_str(plain),
                None => spaced.push(if lower.is_alphabetic() || lower.is_ascii_digit() { lower } else { ' ' }),
            }
        }
    }
    let mut words: Vec<&str> = spaced.split_whitespace().collect();
    if words.len() > most {
        words.retain(|word| !["the", "a", "an"].contains(word));
    }
    let first_word = words.iter().position(|word| word.starts_with(char::is_alphabetic))?;
    words.rotate_left(first_word);
    if words.len() > most {
        words.truncate(most);
        words.truncate(words.iter().rposition(|word| !LINKING.contains(word)).map_or(1, |last| last + 1));
    }
    Some(words.join("_"))
}

/// The first name, with a few words of the second that it lacks.
pub fn joined(first: &str, second: &str) -> String {
    let is_new = |word: &&str| !LINKING.contains(word) && !first.split('_').any(|own| own == *word);
    [first].into_iter().chain(second.split('_').filter(is_new).take(3)).collect::<Vec<_>>().join("_")
}
