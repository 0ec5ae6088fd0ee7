//! A piece of a model's formula, with what it may hold.

use std::rc::Rc;

use crate::ir::{Comparison, ErrorKind, Type, cell};

#[derive(Debug, Clone, PartialEq)]
pub struct Term {
    pub text: String,
    pub binding: Binding,
    pub kind: Kind,
    /// A bit for each counter that it runs along.
    pub uses: u64,
    pub form: Form,
    /// What [`Self::wording`] gives where the kind does not settle it.
    pub told: Option<Rc<Term>>,
}

/// How tightly a term holds together, loosest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Comparison,
    Join,
    Sum,
    Product,
    Sign,
    Power,
    Whole,
}

#[derive(Debug, Clone, PartialEq, Default)]
pub enum Form {
    #[default]
    Other,
    Number(f64),
    Text(String),
    Boolean(bool),
    /// A comparison that types settle so, unless one of its sides is an error.
    Settled(bool),
    /// The labels of this dimension.
    Labels(usize),
    /// A cell of an input, which is never an error.
    Data,
    /// Text with wildcards in it.
    Pattern,
    /// It ends in `else BLANK()` and a bracket, and nothing else makes it blank.
    BlankPastEnd,
}

/// A model's value has one type, so both an empty cell and text among numbers are blanks. This says which a blank may be.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Kind {
    pub ty: Type,
    pub may_be_empty: bool,
    pub words: Words,
    /// It is text, and some of it spells what the workbook has as numbers.
    pub spells_numbers: bool,
    /// The workbook was saved with an error in it.
    pub has_errors: bool,
}

/// The text that a blank stands for.
#[derive(Debug, Clone, PartialEq, Default)]
pub enum Words {
    #[default]
    None,
    One(String),
    Many,
}

impl Words {
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, words) | (words, Self::None) => words,
            (a, b) if a == b => a,
            _ => Self::Many,
        }
    }
}

impl Kind {
    pub fn of(ty: Type) -> Self {
        Self { ty, ..Self::default() }
    }

    pub fn optional_text() -> Self {
        Self { may_be_empty: true, ..Self::of(Type::Text) }
    }

    pub fn may_be_blank(&self) -> bool {
        self.may_be_empty || self.words != Words::None
    }

    /// Whether a blank may stand for more than one thing.
    pub fn is_ambiguous(&self) -> bool {
        self.words == Words::Many || self.may_be_empty && self.words != Words::None
    }

    /// What either may hold. As in the compiler, a date wins over a number, and a number over a boolean.
    pub fn or(self, other: Self) -> Self {
        let rank =
            |ty: &Type| [Type::Boolean, Type::Number, Type::Date, Type::Text].iter().position(|known| known == ty);
        Self {
            ty: std::cmp::max_by_key(self.ty, other.ty, rank),
            may_be_empty: self.may_be_empty || other.may_be_empty,
            words: self.words.or(other.words),
            spells_numbers: self.spells_numbers || other.spells_numbers,
            has_errors: self.has_errors || other.has_errors,
        }
    }
}

impl Term {
    pub fn name(text: impl Into<String>, kind: Kind) -> Self {
        Self { text: text.into(), binding: Binding::Whole, kind, uses: 0, form: Form::Other, told: None }
    }

    pub fn number(number: f64) -> Self {
        let binding = if number < 0.0 { Binding::Sign } else { Binding::Whole };
        Self { binding, form: Form::Number(number), ..Self::name(cell::spell_number(number), Kind::of(Type::Number)) }
    }

    pub fn whole(number: i64) -> Self {
        Self::number(number as f64)
    }

    pub fn quoted(text: &str) -> Self {
        Self {
            form: Form::Text(text.into()),
            ..Self::name(format!("\"{}\"", text.replace('"', "\"\"")), Kind::of(Type::Text))
        }
    }

    pub fn boolean(truth: bool) -> Self {
        let text = if truth { "TRUE" } else { "FALSE" };
        Self { form: Form::Boolean(truth), ..Self::name(text, Kind::of(Type::Boolean)) }
    }

    /// This truth, or the error of one of `sides`, which are never blank.
    pub fn settled(truth: bool, sides: [Term; 2]) -> Self {
        let fallible: Vec<Term> = sides.into_iter().filter(Self::may_fail).collect();
        let test = match (fallible.len(), truth) {
            (0, _) => return Self::boolean(truth),
            (_, true) => Self::call("KNOWN", fallible, Type::Boolean),
            (1, false) => Self::call("ISBLANK", fallible, Type::Boolean),
            (_, false) => Self::call("NOT", [Self::call("KNOWN", fallible, Type::Boolean)], Type::Boolean),
        };
        Self { form: Form::Settled(truth), ..test }
    }

    pub fn error(kind: ErrorKind) -> Self {
        Self::name(if kind == ErrorKind::NotAvailable { "NA()" } else { kind.spelling() }, Kind::default())
    }

    pub fn empty() -> Self {
        Self::name("BLANK()", Kind { may_be_empty: true, ..Kind::default() })
    }

    pub fn words(words: Words) -> Self {
        Self::name("BLANK()", Kind { words, ..Kind::default() })
    }

    /// Where this is blank, the text that it stands for, or a blank for an empty cell. `None` if that is not known.
    pub fn wording(&self) -> Option<Term> {
        match &self.kind.words {
            _ if self.kind.is_ambiguous() => self.told.as_deref().cloned(),
            Words::One(word) => Some(Self::quoted(word)),
            _ => Some(Self::empty()),
        }
    }

    pub fn worded(self, wording: Option<Term>) -> Self {
        Self { told: wording.map(Rc::new), ..self }
    }

    /// One of `values`, as `choose` picks it. It picks among their wordings in the same way.
    pub fn picked(values: Vec<Term>, choose: impl Fn(Vec<Term>) -> Term) -> Self {
        let common = |values: &[Term]| values.iter().map(|value| value.kind.clone()).fold(Kind::default(), Kind::or);
        let pick = |values: Vec<Term>| {
            let kind = common(&values);
            choose(values).holding(kind)
        };
        let wordings = common(&values).is_ambiguous().then(|| values.iter().map(Self::wording).collect::<Option<_>>());
        pick(values).worded(wordings.flatten().map(pick))
    }

    pub fn is_always_blank(&self) -> bool {
        self.text == "BLANK()"
    }

    /// Whether `MATCH` would find wildcards in it.
    pub fn is_pattern(&self) -> bool {
        self.form == Form::Pattern || matches!(&self.form, Form::Text(text) if text.contains(['*', '?', '~']))
    }

    /// Whether some input could make it an error.
    pub fn may_fail(&self) -> bool {
        matches!(self.form, Form::Other | Form::BlankPastEnd | Form::Pattern | Form::Settled(_))
            && !self.is_always_blank()
    }

    /// This blank, or the error of the value that it stands for.
    pub fn unless_failing(self, value: &Term) -> Self {
        if !value.may_fail() {
            return self;
        }
        let kind = Kind { has_errors: value.kind.has_errors, ..self.kind.clone() };
        Self::call("IF", [Self::call("KNOWN", [value.clone()], Type::Boolean), self], Type::Blank).holding(kind)
    }

    /// A test, with this truth where it is an error.
    pub fn unless_error(self, truth: bool) -> Self {
        match self.form {
            Form::Settled(own) if own == truth => Self::boolean(truth),
            _ if !self.may_fail() => self,
            _ => Self::call("IFERROR", [self, Self::boolean(truth)], Type::Boolean),
        }
    }

    pub fn ty(&self) -> Type {
        self.kind.ty
    }

    pub fn holding(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    pub fn call(name: &str, arguments: impl IntoIterator<Item = Term>, ty: Type) -> Self {
        Self::call_with(name, arguments, "", ty)
    }

    /// `clauses` follows the arguments, as ` over age` does.
    pub fn call_with(name: &str, arguments: impl IntoIterator<Item = Term>, clauses: &str, ty: Type) -> Self {
        let (mut uses, mut kind) = (0, Kind::of(ty));
        let mut text = |argument: Term| {
            uses |= argument.uses;
            kind.has_errors |= argument.kind.has_errors;
            argument.text
        };
        let arguments: Vec<String> = arguments.into_iter().map(&mut text).collect();
        Self { uses, ..Self::name(format!("{name}({}{clauses})", arguments.join(", ")), kind) }
    }

    pub fn binary(left: Term, sign: &str, right: Term, ty: Type) -> Self {
        use Binding::*;
        let (binding, least_left, least_right) = match sign {
            "^" => (Power, Whole, Whole),
            "*" | "/" => (Product, Product, Sign),
            "+" | "-" => (Sum, Sum, Product),
            "&" => (Join, Join, Sum),
            _ => (Comparison, Join, Join),
        };
        let (uses, has_errors) = (left.uses | right.uses, left.kind.has_errors || right.kind.has_errors);
        let (left, right, gap) =
            (left.at_least(least_left), right.at_least(least_right), if sign == "^" { "" } else { " " });
        Self {
            binding,
            uses,
            ..Self::name(format!("{left}{gap}{sign}{gap}{right}"), Kind { has_errors, ..Kind::of(ty) })
        }
    }

    pub fn comparison(left: Term, comparison: Comparison, right: Term) -> Self {
        Self::binary(left, comparison.symbol(), right, Type::Boolean)
    }

    /// With a subscript that gives each of these dimensions a key.
    pub fn keyed(self, keys: &[(&str, Term)]) -> Self {
        if keys.is_empty() {
            return self;
        }
        let (kind, uses) = (self.kind.clone(), keys.iter().fold(self.uses, |uses, (_, key)| uses | key.uses));
        let keys: Vec<String> = keys.iter().map(|(name, key)| format!("{name} = {}", key.text)).collect();
        Self { uses, ..Self::name(format!("{}[{}]", self.at_least(Binding::Whole), keys.join(", ")), kind) }
    }

    pub fn negated(self) -> Self {
        let (uses, kind) = (self.uses, Kind { has_errors: self.kind.has_errors, ..Kind::of(Type::Number) });
        Self { binding: Binding::Sign, uses, ..Self::name(format!("-{}", self.at_least(Binding::Whole)), kind) }
    }

    /// Its text, in brackets if it binds more loosely than this.
    pub fn at_least(self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text }
    }

    /// `AND` or `OR` of the conditions; `None` if there are none.
    pub fn joint(name: &str, mut conditions: Vec<Term>) -> Option<Self> {
        if conditions.len() > 1 { Some(Self::call(name, conditions, Type::Boolean)) } else { conditions.pop() }
    }

    /// The fallback in place of each blank.
    pub fn or_else(self, fallback: Term) -> Self {
        let kind = Kind { may_be_empty: false, words: Words::None, ..self.kind.clone() }.or(fallback.kind.clone());
        match self.form {
            _ if self.is_always_blank() => fallback,
            Form::BlankPastEnd => {
                let (start, bracket) = self.text.rsplit_once("BLANK()").unwrap_or_default();
                Self {
                    uses: self.uses | fallback.uses,
                    ..Self::name(format!("{start}{}{bracket}", fallback.text), kind)
                }
            }
            _ => {
                let wording = fallback.wording();
                Self::call("IFBLANK", [self, fallback], kind.ty).holding(kind).worded(wording)
            }
        }
    }

    /// As [`Self::or_else`], where a blank is possible.
    pub fn filled(self, fallback: Term) -> Self {
        if self.kind.may_be_blank() { self.or_else(fallback) } else { self }
    }

    /// The value of the first case whose condition holds, or else the last value. The values have one type.
    pub fn cases(conditions: Vec<Term>, values: Vec<Term>) -> Self {
        Self::picked(values, |mut values| {
            let (is_one, otherwise) = (conditions.len() == 1, values.pop().unwrap_or_else(Self::empty));
            let mut arguments: Vec<Term> =
                conditions.iter().cloned().zip(values).flat_map(|(test, value)| [test, value]).collect();
            match is_one {
                _ if arguments.is_empty() => return otherwise,
                true => arguments.extend(Some(otherwise).filter(|otherwise| !otherwise.is_always_blank())),
                false => arguments.extend([Self::boolean(true), otherwise]),
            }
            Self::call(if is_one { "IF" } else { "IFS" }, arguments, Type::Blank)
        })
    }

    /// The value at this position, counted from 1. The values have one type.
    pub fn chosen(position: Term, values: Vec<Term>) -> Self {
        Self::picked(values, |values| Self::call("CHOOSE", [position.clone()].into_iter().chain(values), Type::Blank))
    }

    /// `IFERROR` or `IFNA`. The values have one type.
    pub fn rescued(name: &str, both: Vec<Term>) -> Self {
        let failed = Self::call(&name.replace("IF", "IS"), [both[0].clone()], Type::Boolean);
        let kind = Kind { has_errors: both[1].kind.has_errors, ..both[0].kind.clone().or(both[1].kind.clone()) };
        let wording =
            kind.is_ambiguous().then(|| Some(Self::cases(vec![failed], vec![both[1].wording()?, both[0].wording()?])));
        Self::call(name, both, kind.ty).holding(kind).worded(wording.flatten())
    }
}
