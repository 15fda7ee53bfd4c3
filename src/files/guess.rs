//! Which code page a text is in, when it is in no encoding of Unicode.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};
use itertools::Itertools;

/// The detector knows languages. Formulas are in none, so the two cases that it gets wrong come first:
/// Western text with `¬`, and East Asian text that has nothing but connectives.
pub fn code_page(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let sample = lines.filter(|line| !line.is_ascii()).take(2000).collect_vec().concat();
    let text = |page: &'static Encoding| page.decode_without_bom_handling(&sample).0;
    if is_western(&text(WINDOWS_1252)) {
        return WINDOWS_1252;
    }
    let is_logic = |c: char| c.is_ascii() || "¬￢∼～∧∨→↔⇒⇔≡⊃⊕⊥∀∃∈∴“”\u{3000}".contains(c);
    let all_logic = [GBK, SHIFT_JIS, EUC_KR, EUC_JP, BIG5].into_iter().find(|&page| text(page).chars().all(is_logic));
    all_logic.unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&sample, true);
        detector.guess(None, Utf8Detection::Deny)
    })
}

/// Whether a text that was decoded as Windows-1252 looks right: it has no rare sign, and an accented letter stands
/// alone or, with at most one more, beside a plain one.
pub fn is_western(text: &str) -> bool {
    let is_letter = |c: char| matches!(c, 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ' | 'Œ' | 'œ' | 'Š' | 'š' | 'Ž' | 'ž');
    let is_sign = |c: char| "\u{a0}¬·×÷“”„‘’«»–—…•°§©®™€£±µ²½º¿".contains(c);
    let is_word = |word: &str| {
        let most = if word.contains(|c: char| c.is_ascii()) { 2 } else { 1 };
        word.split(|c: char| c.is_ascii()).all(|run| run.chars().count() <= most)
    };
    text.chars().all(|c| c.is_ascii() || is_letter(c) || is_sign(c))
        && text.split(|c: char| !c.is_ascii_alphabetic() && !is_letter(c)).all(is_word)
}
