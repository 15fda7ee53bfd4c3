//! Expected output: a line `...` matches any lines, and `[..]` any text.

const ANY_LINES: &str = "...";
const ANY_TEXT: &str = "[..]";

/// A line without the differences that editors bring in.
fn canonical(line: &str) -> String {
    line.trim_end().replace('\u{a0}', " ").replace(['“', '”'], "\"").replace(['‘', '’'], "'")
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((first, rest)) = pattern.split_once(ANY_TEXT) else { return pattern == line };
    let (inner, last) = rest.rsplit_once(ANY_TEXT).unwrap_or(("", rest));
    let middle = line.strip_prefix(first).and_then(|line| line.strip_suffix(last));
    middle
        .and_then(|middle| inner.split(ANY_TEXT).try_fold(middle, |rest, piece| Some(rest.split_once(piece)?.1)))
        .is_some()
}

pub fn matches(expected: &[&str], actual: &[&str]) -> bool {
    let [expected, actual] =
        [expected, actual].map(|lines| lines.iter().map(|line| canonical(line)).collect::<Vec<_>>());
    let (mut pattern, mut line) = (0, 0);
    // Where to go on if the last `...` has to take one more line.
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

/// Expected output that matches `actual`, and keeps as much of `expected` as an alignment with fewest edits can.
pub fn updated(expected: &[&str], actual: &[&str]) -> Vec<String> {
    if expected.len().saturating_mul(actual.len()) > 4_000_000 {
        return actual.iter().map(|line| without_times(line)).collect();
    }
    let [patterns, lines] =
        [expected, actual].map(|lines| lines.iter().map(|line| canonical(line)).collect::<Vec<_>>());
    // The moves from a place, best first among equals: what each costs, and how many patterns and lines it takes.
    let moves = |p: usize, l: usize| {
        let (pattern, line) = (patterns.get(p), lines.get(l));
        let any = pattern.is_some_and(|pattern| pattern == ANY_LINES);
        let both = pattern.zip(line).filter(|_| !any).map(|(pattern, line)| {
            let shared = pattern.bytes().zip(line.bytes()).take_while(|(a, b)| a == b).count();
            (if line_matches(pattern, line) { 0 } else { 100 - shared.min(50) }, 1, 1)
        });
        [
            both,
            line.filter(|_| any).map(|_| (0, 0, 1)),
            pattern.map(|_| (if any { 0 } else { 101 }, 1, 0)),
            line.map(|_| (101, 0, 1)),
        ]
    };
    let mut costs = vec![vec![0; lines.len() + 1]; patterns.len() + 1];
    let best = |costs: &[Vec<usize>], p, l| {
        moves(p, l).into_iter().flatten().min_by_key(|&(cost, dp, dl)| cost + costs[p + dp][l + dl])
    };
    for (p, l) in itertools::iproduct!((0..=patterns.len()).rev(), (0..=lines.len()).rev()) {
        costs[p][l] = best(&costs, p, l).map_or(0, |(cost, dp, dl)| cost + costs[p + dp][l + dl]);
    }
    let (mut result, mut p, mut l) = (Vec::new(), 0, 0);
    while let Some((cost, dp, dl)) = best(&costs, p, l) {
        match (cost, dp, dl) {
            (0, 1, _) => result.push(expected[p].to_owned()),
            (1.., _, 1) => result.push(without_times(actual[l])),
            _ => {}
        }
        (p, l) = (p + dp, l + dl);
    }
    result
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
