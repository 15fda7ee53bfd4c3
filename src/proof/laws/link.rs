//! Checking one link of a chain: that it holds, and that the laws named beside it are what was used.

use itertools::Itertools;

use super::book::{LawId, Lawbook};
use super::law::{Equation, difference};
use super::matcher::Care;
use super::names::plain;
use super::neighbours::{Move, Neighbours};
use super::search::{Round, Search};
use super::term::Term;
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Model};
use crate::words::{clipped, listed};

/// The work spent on the laws that a student names, and on each other law that might fit, beside that for the size.
const NAMED: usize = 1_000_000;
const OTHER: usize = 30_000;

/// What stands beside a link.
pub enum Justification {
    None,
    /// For each name, the laws that it may mean.
    Laws(Vec<Vec<LawId>>),
    Unknown(String),
}

impl Justification {
    /// Reads one name, or several with commas or "and" between them.
    pub fn read(book: &Lawbook, text: &str) -> Self {
        let text = text.trim_matches(|c: char| c.is_whitespace() || "()[]{}<>⟨⟩#%:;,.$&\\-–—/".contains(c));
        if !book.called(text).is_empty() {
            return Self::Laws(vec![book.named(text)]);
        }
        let parted = text.to_lowercase().replace(" and ", ",").replace(" then ", ",");
        let names = parted.split([',', ';', '&', '+', '/']).filter(|name| !plain(name).is_empty());
        let meant = names.map(|name| book.named(name)).collect_vec();
        match meant.first() {
            None => Self::None,
            Some(first) if first.is_empty() => Self::Unknown(text.to_owned()),
            // What follows a name may say more about it, as in "distribution of and over or".
            Some(_) => Self::Laws(meant.into_iter().filter(|laws| !laws.is_empty()).collect()),
        }
    }
}

/// Why a link is wrong.
pub enum Flaw {
    /// Its formulas differ under this valuation.
    Unequal(Model),
    /// They are equivalent, but not for the reason given.
    Misnamed(String),
}

pub struct Judge<'a> {
    pub book: &'a Lawbook,
    pub budget: &'a Budget,
}

impl Judge<'_> {
    pub fn flaw(&self, formulas: &mut Formulas, sides: [Id; 2], justification: &Justification) -> Result<Option<Flaw>> {
        if let Some(model) = difference(formulas, self.budget, sides)? {
            return Ok(Some(Flaw::Unequal(model)));
        }
        let mut terms = || Ok([Term::of(formulas, self.budget, sides[0])?, Term::of(formulas, self.budget, sides[1])?]);
        let (complaint, ends) = match justification {
            Justification::None => return Ok(None),
            Justification::Unknown(name) => {
                let meant = self.book.nearest(name).map_or(String::new(), |meant| format!(" (is it {meant}?)"));
                (format!("there is no law `{}`{meant}", clipped(name)), terms()?)
            }
            Justification::Laws(named) => {
                let ends = terms()?;
                let Some(complaint) = self.complaint(&ends, named)? else { return Ok(None) };
                (complaint, ends)
            }
        };
        Ok(Some(Flaw::Misnamed(format!("{complaint}; {}", self.remedy(&ends)?))))
    }

    fn name(&self, law: LawId) -> &str {
        &self.book.law(self.book.label(law)).name
    }

    fn equations<'l>(&self, laws: &'l [LawId]) -> impl Iterator<Item = (LawId, &Equation)> {
        laws.iter().flat_map(|&law| self.book.law(law).equations.iter().map(move |equation| (law, &**equation)))
    }

    /// A way between the ends by these laws alone.
    pub(super) fn way(&self, ends: &[Term; 2], laws: &[LawId], work: usize) -> Result<Option<Vec<Move>>> {
        let work = work + 40 * ends[0].size().max(ends[1].size()).pow(2).min(1_000_000);
        for care in [Care::Quick, Care::Thorough] {
            let mut search = Search::new(self.book, self.budget, Neighbours::new(self.equations(laws), care), ends);
            search.run(Round { step: 1, work, improves: false })?;
            if let Some(way) = search.way() {
                return Ok(Some(way));
            }
        }
        Ok(None)
    }

    fn complaint(&self, ends: &[Term; 2], named: &[Vec<LawId>]) -> Result<Option<String>> {
        let regroups = |laws: &Vec<LawId>| laws.iter().any(|&law| self.book.law(law).regroups());
        let Some(way) = self.way(ends, &named.concat(), NAMED)? else {
            let names = listed(named.iter().map(|laws| self.name(laws[0])), "and");
            return Ok(Some(format!("this is equivalent to the line before, but not by {names}")));
        };
        let terms = std::iter::once(&ends[0]).chain(way.iter().map(|(_, term)| term)).collect_vec();
        // Two of the named laws may each do the same work, so one is idle only if it applies nowhere on the way.
        let is_idle = |laws: &&Vec<LawId>| {
            let mut neighbours = Neighbours::new(self.equations(laws), Care::Thorough);
            let is_used = way.iter().any(|(law, _)| laws.contains(law));
            !regroups(laws) && !is_used && (way.is_empty() || terms.iter().all(|term| neighbours.of(term).is_empty()))
        };
        Ok(named.iter().find(is_idle).map(|laws| format!("this step makes no use of {}", self.name(laws[0]))))
    }

    /// What would have fitted.
    fn remedy(&self, ends: &[Term; 2]) -> Result<String> {
        if ends[0] == ends[1] {
            return Ok("at most the order or the grouping changes".into());
        }
        let mut fitting = Vec::new();
        for law in self.book.ids() {
            fitting.extend(self.way(ends, &[law], OTHER)?.map(|way| (self.book.is_borrowed(law), way.len(), self.name(law))));
        }
        if let Some((.., name)) = fitting.iter().min_by_key(|(is_borrowed, steps, _)| (*is_borrowed, *steps)) {
            return Ok(format!("{name} fits"));
        }
        let neighbours = Neighbours::new(self.book.for_deriving(), Care::Quick).between(ends);
        let mut search = Search::new(self.book, self.budget, neighbours, ends);
        search.run(Round { step: 4, work: NAMED, improves: true })?;
        let names = search.way().unwrap_or_default().iter().map(|&(law, _)| self.name(law)).unique().collect_vec();
        Ok(match names.len() {
            1..=3 => format!("it takes {}", listed(names, "and")),
            _ => "it takes several laws, which `equiv? F, G --steps` shows".into(),
        })
    }
}
