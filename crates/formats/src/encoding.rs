use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::message::{Message, message, option};

/// The bytes that the detector reads, from the first that is not ASCII.
const SAMPLE: usize = 1 << 20;

/// Fewer bytes beyond ASCII are too few for the detector to tell a rare encoding.
const TELLING_BYTES: usize = 40;

/// The bytes at the start that show whether text is UTF-16.
const UTF_16_SAMPLE: usize = 400;
/// In UTF-16, more than one byte in this many is the zero of an ASCII letter. Japanese text has few.
const BYTES_PER_ZERO: usize = 8;
/// Those zeros outnumber the ones in the other byte of a letter by more than this factor.
const ZEROS_PER_STRAY: usize = 4;
/// Damaged UTF-8 has more than this many sound letters beyond ASCII for each bad byte.
const LETTERS_PER_BAD_BYTE: usize = 2;
/// The ASCII bytes that the detector sees before the first other one, for the start of its word.
const LEAD_IN: usize = 8;

pub(crate) fn nul_fault() -> Message {
    message![
        "there is a NUL byte, which text does not have; delete it, or name the encoding with ",
        option("encoding"),
        " if it is UTF-16"
    ]
}

/// A character encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding with this name, as browsers and Windows know it: `shift_jis`, `cp932`, `windows-1252`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let name = match name.as_str() {
            "cp932" | "shiftjis" => "shift_jis",
            "latin-1" => "latin1",
            "utf16" => "utf-16",
            "utf-8-sig" => "utf-8",
            other => other,
        };
        encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()).map(Self)
    }

    /// Says that some text is not in this encoding.
    pub(crate) fn fault(self) -> Message {
        message![
            format!("this is not {} text; ", self.0.name()),
            option("encoding"),
            " names the right encoding"
        ]
    }

    /// The encoding that `bytes` are most likely in.
    pub(crate) fn detect(bytes: &[u8]) -> Self {
        let start = &bytes[..bytes.len().min(UTF_16_SAMPLE)];
        let zeros = |parity| {
            start
                .iter()
                .skip(parity)
                .step_by(2)
                .filter(|&&byte| byte == 0)
                .count()
        };
        let mostly = |parity: usize| {
            BYTES_PER_ZERO * zeros(parity) > start.len()
                && zeros(parity) > ZEROS_PER_STRAY * zeros(1 - parity)
        };
        Self(if mostly(1) {
            UTF_16LE
        } else if mostly(0) {
            UTF_16BE
        } else if is_mostly_utf8(bytes) {
            UTF_8
        } else {
            legacy(bytes)
        })
    }
}

/// A UTF-8 file with a few damaged bytes is to be refused, and not garbled as something else.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if std::str::from_utf8(bytes).is_ok() {
        return true;
    }
    let mut sound_letters = 0;
    let mut bad_bytes = 0;
    for chunk in bytes.utf8_chunks() {
        sound_letters += beyond_ascii(chunk.valid()).count();
        bad_bytes += chunk.invalid().len();
    }
    sound_letters > LETTERS_PER_BAD_BYTE * bad_bytes
}

fn beyond_ascii(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|letter| !letter.is_ascii())
}

fn legacy(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    let rest = &bytes[encoding_rs::Encoding::ascii_valid_up_to(bytes).saturating_sub(LEAD_IN)..];
    let as_japanese = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(rest);
    let sample = &rest[..rest.len().min(SAMPLE)];
    let votes = if as_japanese.is_some() {
        Votes::of(sample)
    } else {
        Votes::default()
    };
    if votes.japanese > votes.western {
        return SHIFT_JIS;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, rest.len() <= SAMPLE);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // A few names are little to go on, so a rarer guess gives way to the common encoding that is like it.
    let is_latin = guess.decode_without_bom_handling(b"\xe9\xfc").0 == "éü";
    let is_short = rest.iter().filter(|byte| !byte.is_ascii()).count() < TELLING_BYTES;
    if is_latin || (is_short && votes.western > 0) {
        WINDOWS_1252
    } else if as_japanese.is_some_and(|text| is_japanese(&text)) {
        SHIFT_JIS
    } else if is_short && guess != SHIFT_JIS {
        WINDOWS_1252
    } else {
        guess
    }
}

/// How many words speak for each reading of bytes that are valid both as Shift_JIS and as Windows-1252.
///
/// Kana and the common kanji start with a byte up to 0x9F, where Windows-1252 has little but punctuation.
/// And a western accent stands inside a word of ASCII letters.
#[derive(Default)]
struct Votes {
    japanese: usize,
    western: usize,
}

impl Votes {
    fn of(bytes: &[u8]) -> Self {
        let mut votes = Self::default();
        let mut start = 0;
        while start < bytes.len() {
            let pairs = bytes[start..]
                .chunks_exact(2)
                .take_while(|pair| matches!(pair[0], 0x81..=0x9f | 0xe0..=0xfc));
            let end = start + 2 * pairs.count();
            if end > start {
                let before = start.checked_sub(1).map(|at| bytes[at]);
                votes.count(before, &bytes[start..end], bytes.get(end).copied());
            }
            start = end + 1;
        }
        votes
    }

    /// `run` would be Japanese letters of two bytes each.
    fn count(&mut self, before: Option<u8>, run: &[u8], after: Option<u8>) {
        const APOSTROPHE: u8 = 0x92;
        let is_common = |pair: &&[u8]| pair[0] <= 0x9f;
        let common_letters = run.chunks(2).filter(is_common).count();
        let touches = |test: fn(&u8) -> bool| before.iter().chain(&after).any(test);
        let is_japanese = match *run {
            _ if common_letters == 0 => false,
            // As in ’s and ’t.
            [APOSTROPHE, letter] if letter.is_ascii_lowercase() => false,
            [_, second] if second.is_ascii() => !touches(u8::is_ascii_alphanumeric),
            _ if common_letters == 1 => !touches(u8::is_ascii_lowercase),
            _ => true,
        };
        if is_japanese {
            self.japanese += 1;
        } else if touches(u8::is_ascii_alphabetic) {
            self.western += 1;
        }
    }
}

/// Other encodings read as Shift_JIS turn into half-width kana, with hardly anything else.
fn is_japanese(text: &str) -> bool {
    let is_half_width = |letter: &char| ('\u{ff61}'..='\u{ff9f}').contains(letter);
    2 * beyond_ascii(text).filter(is_half_width).count() < beyond_ascii(text).count()
}
