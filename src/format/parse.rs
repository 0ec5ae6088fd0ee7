//! A format's code as sections of tokens.

use crate::ir::Comparison;

/// Excel's own limit.
const MOST_CHARACTERS: usize = 255;

const COLOURS: [&str; 8] = ["black", "blue", "cyan", "green", "magenta", "red", "white", "yellow"];

#[derive(Debug, Clone, Default)]
pub struct Section {
    pub condition: Option<(Comparison, f64)>,
    pub tokens: Vec<Token>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Token {
    Literal(String),
    /// `0`, `#` or `?`.
    Digit(char),
    Point,
    /// A comma between digits.
    Grouping,
    /// A comma after the digits, which divides by 1,000.
    Thousands,
    Percent,
    Exponent {
        shows_plus: bool,
    },
    /// The stroke of a fraction, with its denominator if that is fixed.
    Over(Option<u32>),
    General,
    Text,
    /// A run of `y`, `m`, `d`, `h` or `s`, and its length.
    Date(char, usize),
    /// `[h]`, `[m]` or `[s]`.
    Elapsed(char, usize),
    Meridiem {
        is_short: bool,
    },
}

impl Section {
    pub fn has(&self, token: &Token) -> bool {
        self.tokens.contains(token)
    }

    pub fn is_date(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token, Token::Date(..) | Token::Elapsed(..)))
    }
}

pub fn sections(code: &str) -> Result<Vec<Section>, String> {
    let mut sections: Vec<_> = scan(code)?.into_iter().map(|(section, _)| section).collect();
    if sections.len() > 4 {
        return Err("it has more than four parts: positive; negative; zero; text".into());
    }
    for section in sections.iter().filter(|section| section.is_date()) {
        let before_point = section.tokens.iter().take_while(|&token| *token != Token::Point);
        if before_point.into_iter().any(|token| matches!(token, Token::Digit(_))) {
            return Err("it mixes digits with the letters of a date; put words in double quotes".into());
        }
    }
    sections.truncate(3);
    sections.pop_if(|last| last.has(&Token::Text));
    Ok(sections)
}

/// For each section that shows a plain number, the byte after its last digit.
pub fn ends_of_digits(code: &str) -> Vec<usize> {
    let sections = scan(code).unwrap_or_default().into_iter();
    sections.filter(|(section, _)| !section.is_date()).filter_map(|(_, end)| end).collect()
}

fn scan(code: &str) -> Result<Vec<(Section, Option<usize>)>, String> {
    if code.trim().is_empty() {
        return Err("it is empty".into());
    }
    if code.chars().count() > MOST_CHARACTERS {
        return Err(format!("it is longer than Excel's {MOST_CHARACTERS} characters"));
    }
    let (mut sections, mut section, mut end_of_digits) = (Vec::new(), Section::default(), None);
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        rest = match first {
            ';' => {
                sections.push((std::mem::take(&mut section), end_of_digits.take()));
                after
            }
            '[' => {
                let (inside, after) = after.split_once(']').ok_or("a `[` is never closed")?;
                bracket(inside, &mut section)?;
                after
            }
            _ => {
                let (token, length) = token(first, rest, &section)?;
                if matches!(token, Token::Digit(_)) {
                    end_of_digits = Some(code.len() - after.len());
                }
                section.tokens.push(token);
                &rest[length..]
            }
        };
    }
    sections.push((section, end_of_digits));
    Ok(sections)
}

/// The token that `rest` starts with, and its length in bytes.
fn token(first: char, rest: &str, section: &Section) -> Result<(Token, usize), String> {
    let after = &rest[first.len_utf8()..];
    let starts = |word: &str| rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let follows_digit = matches!(section.tokens.last(), Some(Token::Digit(_) | Token::Thousands));
    Ok(match first.to_ascii_lowercase() {
        '"' => {
            let (text, _) = after.split_once('"').ok_or("a `\"` is never closed")?;
            (Token::Literal(text.into()), text.len() + 2)
        }
        '\\' | '_' | '*' => {
            let next = after.chars().next().ok_or(format!("it ends in `{first}`, which needs a character after it"))?;
            let shown = match first {
                '\\' => next.to_string(),
                '_' => " ".into(),
                _ => String::new(),
            };
            (Token::Literal(shown), 1 + next.len_utf8())
        }
        '0' | '#' | '?' => (Token::Digit(first), 1),
        '.' => (Token::Point, 1),
        ',' if follows_digit && after.starts_with(['0', '#', '?']) => (Token::Grouping, 1),
        ',' if follows_digit => (Token::Thousands, 1),
        '%' => (Token::Percent, 1),
        '@' => (Token::Text, 1),
        '/' if follows_digit && after.starts_with(|next| matches!(next, '0'..='9' | '#' | '?')) => {
            let digits = &after[..after.bytes().take_while(u8::is_ascii_digit).count()];
            let fixed = digits.parse().ok().filter(|&denominator| denominator > 0);
            (Token::Over(fixed), 1 + fixed.map_or(0, |_| digits.len()))
        }
        'e' if after.starts_with(['+', '-']) => (Token::Exponent { shows_plus: after.starts_with('+') }, 2),
        _ if starts("general") => (Token::General, 7),
        _ if starts("am/pm") => (Token::Meridiem { is_short: false }, 5),
        _ if starts("a/p") => (Token::Meridiem { is_short: true }, 3),
        letter @ ('y' | 'm' | 'd' | 'h' | 's') => {
            let length = rest.chars().take_while(|next| next.to_ascii_lowercase() == letter).count();
            (Token::Date(letter, length), length)
        }
        letter if letter.is_ascii_alphabetic() && !matches!(letter, 'x' | 'k') => {
            return Err(format!(
                "the letter `{first}` has no meaning in it; write a code such as #,##0 or 0.0%, with words in double quotes"
            ));
        }
        _ => (Token::Literal(first.into()), first.len_utf8()),
    })
}

fn bracket(inside: &str, section: &mut Section) -> Result<(), String> {
    use Comparison::*;
    let lower = inside.to_ascii_lowercase();
    let comparisons = [LessOrEqual, GreaterOrEqual, NotEqual, Less, Greater, Equal];
    let condition = comparisons.into_iter().find_map(|comparison| {
        let bound: f64 = inside.strip_prefix(comparison.symbol())?.trim().parse().ok()?;
        bound.is_finite().then_some((comparison, bound + 0.0))
    });
    let elapsed = ['h', 'm', 's'].into_iter().find(|&unit| !lower.is_empty() && lower.chars().all(|c| c == unit));
    if condition.is_some() {
        section.condition = condition;
    } else if let Some(unit) = elapsed {
        section.tokens.push(Token::Elapsed(unit, lower.len()));
    } else if let Some(currency) = inside.strip_prefix('$') {
        section.tokens.push(Token::Literal(currency.split('-').next().unwrap_or("").into()));
    } else if !COLOURS.contains(&lower.as_str()) && !lower.starts_with("color") {
        return Err(format!("`[{inside}]` is not a condition, a colour or a currency"));
    }
    Ok(())
}
