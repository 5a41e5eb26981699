//! The words of a header.

use unicode_normalization::UnicodeNormalization;

/// Longer text is a title or a note, and its end is not looked at.
const MOST_LETTERS: usize = 100;
/// A name of this many letters is no accident inside a longer word, as in `Lagerkapazität`.
const TELLING_LETTERS: usize = 6;
/// The most words that a name is made of, as in `from_node_id`.
const MOST_WORDS_IN_A_NAME: usize = 3;

/// A header without the differences that people do not mean: letter case and width, separators, and a unit
/// in brackets.
pub(super) fn plain(header: &str) -> String {
    before_brackets(header)
        .filter(|letter| letter.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

fn before_brackets(header: &str) -> impl Iterator<Item = char> {
    header
        .chars()
        .take(MOST_LETTERS)
        .nfkc()
        .take_while(|letter| !"([".contains(*letter))
}

/// The words of a header, in lower case. A run of Japanese is one word.
pub(crate) fn words(header: &str) -> Vec<String> {
    split(header.chars().take(MOST_LETTERS).nfkc())
}

fn split(letters: impl Iterator<Item = char>) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for letter in letters {
        if letter.is_alphanumeric() {
            match words
                .last_mut()
                .filter(|_| continues_a_word(previous, letter))
            {
                Some(word) => word.extend(letter.to_lowercase()),
                None => words.push(letter.to_lowercase().collect()),
            }
        }
        previous = letter;
    }
    words
}

fn continues_a_word(previous: char, letter: char) -> bool {
    let starts_a_hump = previous.is_lowercase() && letter.is_uppercase();
    previous.is_alphanumeric()
        && previous.is_numeric() == letter.is_numeric()
        && is_unspaced(previous) == is_unspaced(letter)
        && !starts_a_hump
}

/// Whether a letter is of a script that has no spaces between its words.
fn is_unspaced(letter: char) -> bool {
    letter >= '\u{3000}'
}

/// Whether `name` is among `words`.
pub(super) fn holds(words: &[String], name: &str) -> bool {
    let may_be_inside = name.starts_with(is_unspaced) || name.chars().count() >= TELLING_LETTERS;
    (may_be_inside && words.iter().any(|word| word.contains(name)))
        || (1..=MOST_WORDS_IN_A_NAME).any(|len| words.windows(len).any(|run| spells(run, name)))
}

fn spells(words: &[String], name: &str) -> bool {
    words
        .iter()
        .try_fold(name, |rest, word| rest.strip_prefix(word.as_str()))
        == Some("")
}

/// Words that may stand around a name.
#[derive(Clone, Copy)]
pub(super) struct Qualifiers {
    pub before: &'static str,
    pub after: &'static str,
    pub allow_years: bool,
}

/// What is left of a header as its qualifiers are taken off one by one, each in its [`plain`] form.
pub(super) fn cores(header: &str, qualifiers: Qualifiers) -> Vec<String> {
    let spaced = split(before_brackets(header)).join(" ");
    let starts = std::iter::successors(Some(spaced.as_str()), |text| {
        without_first(text, qualifiers)
    });
    let cores = starts.flat_map(|start| {
        std::iter::successors(Some(start), |text| without_last(text, qualifiers))
    });
    cores.map(|core| core.replace(' ', "")).collect()
}

fn without_first(text: &str, qualifiers: Qualifiers) -> Option<&str> {
    let (word, rest) = text.split_once(' ').unwrap_or((text, ""));
    let is_year = word.len() == 4 || rest.starts_with('年');
    if qualifiers.allow_years && is_year && is_a_number(word) {
        return Some(rest);
    }
    let fits = |known: &&str| {
        *known == word || (known.starts_with(is_unspaced) && word.starts_with(known))
    };
    qualifiers
        .before
        .split_whitespace()
        .find(fits)
        .map(|known| text[known.len()..].trim_start())
}

fn without_last(text: &str, qualifiers: Qualifiers) -> Option<&str> {
    let (rest, word) = text.rsplit_once(' ').unwrap_or(("", text));
    // The US Census ends a header with its decade, and 84 ends WGS 84. Other short numbers are often ages.
    let is_year =
        word.len() == 4 || ["00", "10", "20", "84"].contains(&word) || rest.ends_with(['和', '成']);
    if qualifiers.allow_years && is_year && is_a_number(word) {
        return Some(rest);
    }
    let fits =
        |known: &&str| *known == word || (known.starts_with(is_unspaced) && word.ends_with(known));
    qualifiers
        .after
        .split_whitespace()
        .find(fits)
        .map(|known| text[..text.len() - known.len()].trim_end())
}

fn is_a_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}
