use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The bytes that the detector reads, from the first that is not ASCII.
const SAMPLE: usize = 1 << 20;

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

    /// The encoding that `bytes` are most likely in.
    pub(crate) fn detect(bytes: &[u8]) -> Self {
        let start = &bytes[..bytes.len().min(400)];
        let zeros = |parity| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
        let mostly = |parity: usize| 8 * zeros(parity) > start.len() && zeros(parity) > 4 * zeros(1 - parity);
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
    std::str::from_utf8(bytes).is_ok() || {
        let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
            (good + chunk.valid().chars().filter(|letter| !letter.is_ascii()).count(), bad + chunk.invalid().len())
        });
        good > 2 * bad
    }
}

fn legacy(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    let rest = &bytes[encoding_rs::Encoding::ascii_valid_up_to(bytes).saturating_sub(8)..];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&rest[..rest.len().min(SAMPLE)], rest.len() <= SAMPLE);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // A few names are little to go on, so a rarer guess gives way to the common encoding that is like it.
    let is_latin = guess.decode_without_bom_handling(b"\xe9\xfc").0 == "éü";
    if is_latin {
        WINDOWS_1252
    } else if SHIFT_JIS.decode_without_bom_handling_and_without_replacement(rest).is_some_and(|text| is_japanese(&text))
    {
        SHIFT_JIS
    } else if rest.iter().filter(|byte| !byte.is_ascii()).count() < 40 && guess != SHIFT_JIS {
        WINDOWS_1252
    } else {
        guess
    }
}

/// Other encodings read as Shift_JIS turn into half-width kana, with hardly anything else.
fn is_japanese(text: &str) -> bool {
    let foreign = text.chars().filter(|letter| !letter.is_ascii());
    2 * foreign.clone().filter(|letter| ('\u{ff61}'..='\u{ff9f}').contains(letter)).count() < foreign.count()
}
