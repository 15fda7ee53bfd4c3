//! What `set` can change.

use std::time::Duration;

use super::options::choose;
use crate::answer::Values;
use crate::budget::Limits;
use crate::error::{Error, Result};
use crate::formula::{Notation, Style};
use crate::logic::RowOrder;
use crate::solver::External;
use crate::words::{clipped, grouped};

#[derive(Clone, Default)]
pub struct Settings {
    pub notation: Notation,
    pub values: Values,
    pub rows: RowOrder,
    pub timeout: Option<Duration>,
    pub limits: Limits,
    /// Only the command line can set this, so that no file starts a program.
    pub solver: Option<External>,
}

pub struct Setting {
    pub name: &'static str,
    pub meaning: &'static str,
    kind: SettingKind,
}

enum SettingKind {
    /// The words, the place of the current one, and how to choose one by its place.
    Choice(&'static [&'static str], fn(&Settings) -> usize, fn(&mut Settings, usize)),
    Timeout,
    /// The limit, and the most that it can be.
    Limit(fn(&mut Limits) -> &mut usize, usize),
}

/// Nodes, variables and literals are numbered in 32 bits.
const MOST: usize = 500_000_000;

pub const SETTINGS: &[Setting] = &[
    Setting {
        name: "notation",
        meaning: "ascii, unicode, algebra or latex",
        kind: SettingKind::Choice(
            &["ascii", "unicode", "algebra", "latex"],
            |s| if s.notation.is_latex { 3 } else { s.notation.style() as usize },
            |s, place| match [Style::Ascii, Style::Unicode, Style::Algebra].get(place) {
                Some(&style) => s.notation.set_style(style),
                None => s.notation.is_latex = true,
            },
        ),
    },
    Setting {
        name: "values",
        meaning: "TF, 10 or words",
        kind: SettingKind::Choice(
            &["TF", "10", "words"],
            |s| s.values as usize,
            |s, place| s.values = [Values::Letters, Values::Digits, Values::Words][place],
        ),
    },
    Setting {
        name: "rows",
        meaning: "true-first or false-first",
        kind: SettingKind::Choice(
            &["true-first", "false-first"],
            |s| s.rows as usize,
            |s, place| s.rows = [RowOrder::TrueFirst, RowOrder::FalseFirst][place],
        ),
    },
    Setting { name: "timeout", meaning: "seconds for each command, or off", kind: SettingKind::Timeout },
    Setting {
        name: "max-nodes",
        meaning: "size of a formula or clause set",
        kind: SettingKind::Limit(|l| &mut l.nodes, MOST),
    },
    Setting {
        name: "max-file",
        meaning: "bytes of an input file, unpacked",
        kind: SettingKind::Limit(|l| &mut l.file, u32::MAX as usize),
    },
    Setting {
        name: "max-clauses",
        meaning: "clauses of a CNF, terms of a DNF",
        kind: SettingKind::Limit(|l| &mut l.clauses, MOST),
    },
    Setting {
        name: "max-characters",
        meaning: "characters of printed formulas",
        kind: SettingKind::Limit(|l| &mut l.characters, MOST),
    },
    Setting { name: "max-table", meaning: "atoms of a truth table", kind: SettingKind::Limit(|l| &mut l.table, 62) },
    Setting {
        name: "max-shown",
        meaning: "rows, models or steps shown as text",
        kind: SettingKind::Limit(|l| &mut l.shown, MOST),
    },
    Setting { name: "max-json", meaning: "values in a JSON reply", kind: SettingKind::Limit(|l| &mut l.json, MOST) },
];

/// A time-out from its text. `off` and 0 are none.
pub fn seconds(text: &str) -> std::result::Result<Option<Duration>, String> {
    if ["off", "none"].iter().any(|word| word.eq_ignore_ascii_case(text)) {
        return Ok(None);
    }
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let duration =
        duration.ok_or_else(|| format!("expected a number of seconds or `off`, but found `{}`", clipped(text)))?;
    Ok(Some(duration).filter(|duration| !duration.is_zero()))
}

impl Setting {
    pub fn find(name: &str) -> Result<&'static Setting> {
        let names: Vec<&str> = SETTINGS.iter().map(|setting| setting.name).collect();
        choose("setting", name, &names).map(|place| &SETTINGS[place])
    }

    pub fn choices(&self) -> &'static [&'static str] {
        if let SettingKind::Choice(words, ..) = self.kind { words } else { &[] }
    }

    pub fn get(&self, settings: &Settings) -> String {
        match self.kind {
            SettingKind::Choice(words, get, _) => words[get(settings)].to_owned(),
            SettingKind::Timeout => {
                settings.timeout.map_or("off".to_owned(), |timeout| timeout.as_secs_f64().to_string())
            }
            SettingKind::Limit(limit, _) => limit(&mut { settings.limits }).to_string(),
        }
    }

    pub fn set(&self, settings: &mut Settings, value: &str) -> Result<()> {
        match self.kind {
            SettingKind::Choice(words, _, set) => {
                set(settings, choose(&format!("{} setting", self.name), value, words)?)
            }
            SettingKind::Timeout => settings.timeout = seconds(value).map_err(Error::usage)?,
            SettingKind::Limit(limit, most) => {
                let number = value.replace('_', "").parse().ok().filter(|number| (1..=most).contains(number));
                *limit(&mut settings.limits) =
                    number.ok_or_else(|| Error::usage(format!("expected a number from 1 to {}", grouped(most))))?;
            }
        }
        Ok(())
    }
}
