//! Expected output: a line `...` matches any lines, and `[..]` any text.

pub(super) const ANY_LINES: &str = "...";
pub(super) const ANY_TEXT: &str = "[..]";

/// A line without the differences that editors bring in: trailing spaces, no-break spaces and curly quotes.
pub(super) fn canonical(line: &str) -> String {
    line.trim_end().replace('\u{a0}', " ").replace(['“', '”'], "\"").replace(['‘', '’'], "'")
}

pub(super) fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((first, rest)) = pattern.split_once(ANY_TEXT) else { return pattern == line };
    let (inner, last) = rest.rsplit_once(ANY_TEXT).unwrap_or(("", rest));
    let middle = line.strip_prefix(first).and_then(|line| line.strip_suffix(last));
    middle
        .and_then(|middle| inner.split(ANY_TEXT).try_fold(middle, |rest, piece| Some(rest.split_once(piece)?.1)))
        .is_some()
}

/// Whether the output is what the saved lines, with their wildcards, expect.
pub fn matches(expected: &[&str], actual: &[&str]) -> bool {
    let [expected, actual] =
        [expected, actual].map(|lines| lines.iter().map(|line| canonical(line)).collect::<Vec<_>>());
    let (mut pattern, mut line) = (0, 0);
    // `retry` says where to go on if the last `...` has to take one more line.
    let mut retry = None;
    while line < actual.len() {
        match (expected.get(pattern), retry) {
            (Some(wanted), _) if wanted == ANY_LINES => {
                pattern += 1;
                retry = Some((pattern, line + 1));
            }
            (Some(wanted), _) if line_matches(wanted, &actual[line]) => (pattern, line) = (pattern + 1, line + 1),
            (_, Some((after, next))) => (pattern, line, retry) = (after, next, Some((after, next + 1))),
            _ => return false,
        }
    }
    expected[pattern..].iter().all(|wanted| wanted == ANY_LINES)
}

/// The line with each time, such as `1.25 ms`, as a wildcard.
pub fn without_times(line: &str) -> String {
    let mask = |piece: &str| {
        let before = piece.strip_suffix(" ms")?;
        let start = before.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        before[start.len()..].contains('.').then(|| format!("{start}{ANY_TEXT} ms"))
    };
    line.split_inclusive(" ms").map(|piece| mask(piece).unwrap_or_else(|| piece.to_owned())).collect()
}
