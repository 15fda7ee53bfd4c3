//! Checking one link of a chain: that it holds, and that the laws named beside it are what was used.

use itertools::Itertools;

use super::book::{LawId, Lawbook};
use super::law::{Equation, difference};
use super::matcher::Care;
use super::measure::Target;
use super::names::plain;
use super::neighbours::{Move, Neighbours};
use super::search::{Round, Search};
use super::term::Term;
use super::written::sides;
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Model, Op};
use crate::logic::LawName;
use crate::words::{clipped, listed};

/// The work spent on the laws that a student names, and on each other law that might fit, beside that for the size.
const NAMED: usize = 1_000_000;
const OTHER: usize = 30_000;

/// No law is guessed for a step between terms of more symbols.
const SMALL: usize = 200;

/// What stands beside a link.
pub enum Justification {
    None,
    /// For each name, the laws that it may mean.
    Laws(Vec<Vec<LawId>>),
    /// What is meant as a name, but is none.
    Unknown(String),
    /// A reason that cannot be checked: a theorem's number, or an equation.
    Remark(String),
}

impl Justification {
    /// Reads one name, or several with commas or "and" between them.
    pub fn read(book: &Lawbook, text: &str) -> Self {
        let written = text.trim();
        let text = text.trim_matches(|c: char| c.is_whitespace() || "()[]{}<>⟨⟩#%:;,.$&\\-–—/".contains(c));
        if !book.called(text).is_empty() {
            return Self::Laws(vec![book.named(text)]);
        }
        let parted = text.to_lowercase().replace(" and ", ",").replace(" then ", ",");
        let names = parted.split([',', ';', '&', '+', '/']).filter(|name| !plain(name).is_empty());
        let meant = names.map(|name| book.named(name)).collect_vec();
        match meant.first() {
            None => Self::None,
            Some(first) if first.is_empty() && (text.contains(char::is_numeric) || sides(text).len() > 1) => {
                Self::Remark(written.to_owned())
            }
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
        let reason = match justification {
            Justification::None | Justification::Remark(_) => return Ok(None),
            Justification::Unknown(name) => {
                let remedy = self.remedy(&terms()?, &[])?;
                let meant = self.book.nearest(name).filter(|meant| !remedy.starts_with(meant));
                let meant = meant.map_or(String::new(), |meant| format!(" (is it {meant}?)"));
                format!("there is no law `{}`{meant}; {remedy}", clipped(name))
            }
            Justification::Laws(named) => {
                let ends = terms()?;
                let Some(complaint) = self.complaint(&ends, named)? else { return Ok(None) };
                format!("{complaint}; {}", self.remedy(&ends, named)?)
            }
        };
        Ok(Some(Flaw::Misnamed(reason)))
    }

    /// Whether the formulas are equivalent, and by these laws.
    pub fn links(&self, formulas: &mut Formulas, sides: [Id; 2], named: &[Vec<LawId>]) -> Result<bool> {
        if difference(formulas, self.budget, sides)?.is_some() {
            return Ok(false);
        }
        let ends = [Term::of(formulas, self.budget, sides[0])?, Term::of(formulas, self.budget, sides[1])?];
        Ok(self.complaint(&ends, named)?.is_none())
    }

    /// The same with little work, for a law that nobody has named.
    pub fn plainly_links(&self, formulas: &mut Formulas, sides: [Id; 2], law: &[LawId]) -> Result<bool> {
        let Some(ends) = self.small(formulas, sides) else { return Ok(false) };
        let is_regrouped = ends[0] == ends[1];
        Ok(difference(formulas, self.budget, sides)?.is_none()
            && if is_regrouped {
                self.complaint(&ends, &[law.to_vec()])?.is_none()
            } else {
                self.way(&ends, law, OTHER)?.is_some()
            })
    }

    fn name(&self, law: LawId) -> &str {
        &self.book.law(self.book.label(law)).name
    }

    fn equations(&self, laws: &[LawId]) -> impl Iterator<Item = (LawId, &Equation)> {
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

    /// Whether distribution is among the laws, and they link the ends once these are multiplied out. The search alone
    /// does not find its way through a long expansion.
    fn expands(&self, ends: &[Term; 2], laws: &[LawId]) -> Result<bool> {
        if !self.book.standard(LawName::Distribution).is_some_and(|law| laws.contains(&law)) {
            return Ok(false);
        }
        for outer in [Op::Or, Op::And] {
            if let [Some(from), Some(to)] = ends.each_ref().map(|end| end.multiplied_out(outer))
                && self.way(&[from, to], laws, NAMED)?.is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn complaint(&self, ends: &[Term; 2], named: &[Vec<LawId>]) -> Result<Option<String>> {
        let regroups = |laws: &Vec<LawId>| laws.iter().any(|&law| self.book.law(law).regroups());
        let Some(way) = self.way(ends, &named.concat(), NAMED)? else {
            let names = listed(named.iter().map(|laws| self.name(laws[0])), "and");
            return Ok((!self.expands(ends, &named.concat())?).then(|| format!("it holds, but not by {names}")));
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

    /// The one law that links the ends, or else a few that do together, if possible with the `named`, or else none.
    fn fitting(&self, ends: &[Term; 2], named: &[Vec<LawId>]) -> Result<Vec<&str>> {
        let mut fitting = Vec::new();
        for law in self.book.ids() {
            let way = self.way(ends, &[law], OTHER)?;
            fitting.extend(way.map(|way| (self.book.is_borrowed(law), way.len(), self.name(law))));
        }
        if let Some(&(.., name)) = fitting.iter().min_by_key(|(is_borrowed, steps, _)| (*is_borrowed, *steps)) {
            return Ok(vec![name]);
        }
        let names = |way: &[Move]| way.iter().map(|&(law, _)| self.name(law)).unique().collect_vec();
        for other in self.book.ids().filter(|&law| !named.is_empty() && !self.book.is_borrowed(law)) {
            if let Some(way) = self.way(ends, &[&named.concat()[..], &[other]].concat(), OTHER)? {
                return Ok(names(&way));
            }
        }
        let neighbours = Neighbours::new(self.book.for_deriving(), Care::Quick).between(ends);
        let mut search = Search::new(self.book, self.budget, neighbours, ends);
        search.run(Round { step: 4, work: NAMED, improves: true })?;
        let names = names(&search.way().unwrap_or_default());
        Ok(if names.len() <= 3 { names } else { Vec::new() })
    }

    fn remedy(&self, ends: &[Term; 2], named: &[Vec<LawId>]) -> Result<String> {
        if ends[0] == ends[1] {
            return Ok("at most the order or the grouping changes".into());
        }
        Ok(match &self.fitting(ends, named)?[..] {
            [] => "it takes several laws, which `equiv? F, G --steps` shows".into(),
            [name] => format!("{name} fits"),
            names => format!("it takes {}", listed(names, "and")),
        })
    }

    /// The two formulas as terms, unless one is too large.
    fn small(&self, formulas: &mut Formulas, sides: [Id; 2]) -> Option<[Term; 2]> {
        let [from, to] =
            sides.map(|side| Term::of(formulas, self.budget, side).ok().filter(|term| term.size() <= SMALL));
        Some([from?, to?])
    }

    /// The laws of a link that holds, if they are few.
    pub fn laws_of(&self, formulas: &mut Formulas, sides: [Id; 2]) -> Result<Vec<&str>> {
        match self.small(formulas, sides) {
            Some([from, to]) if from == to => {
                let law = regrouping(self.book, formulas, &[from, to]).filter(|_| sides[0] != sides[1]);
                Ok(law.map(|law| self.name(law)).into_iter().collect())
            }
            Some(ends) => self.fitting(&ends, &[]),
            None => Ok(Vec::new()),
        }
    }

    /// For a link that does not hold, the step that is most like it: by a law that it names, or else by any.
    pub fn meant(
        &self,
        formulas: &mut Formulas,
        sides: [Id; 2],
        justification: &Justification,
    ) -> Result<Option<(&str, Id)>> {
        let Some([from, to]) = self.small(formulas, sides) else { return Ok(None) };
        let (target, mut best) = (Target::new(&to), None);
        let named = if let Justification::Laws(named) = justification { named.concat() } else { Vec::new() };
        let candidates = [
            (Neighbours::new(self.equations(&named), Care::Quick), usize::MAX),
            (Neighbours::new(self.book.for_deriving(), Care::Quick), target.distance(&from)),
        ];
        for (neighbours, farthest) in candidates {
            self.budget.check()?;
            let moves = neighbours.between(&[from.clone(), to.clone()]).of(&from).into_iter();
            best = best.or(moves
                .filter(|(_, new)| target.distance(new) < farthest)
                .min_by_key(|(_, new)| target.distance(new)));
        }
        Ok(best.map(|(law, new)| (self.name(law), new.to_formula(formulas))))
    }

    /// Whether two formulas are the same up to the order and grouping of `&` and `|`.
    pub fn are_alike(&self, formulas: &mut Formulas, sides: [Id; 2]) -> bool {
        let [first, second] = sides.map(|side| Term::of(formulas, self.budget, side).ok());
        sides[0] == sides[1] || first.is_some() && first == second
    }
}

/// The law for a step between two ways to write one term.
pub(super) fn regrouping(book: &Lawbook, formulas: &mut Formulas, ends: &[Term; 2]) -> Option<LawId> {
    let is_in_order = ends[0].to_formula(formulas) == ends[1].to_formula(formulas);
    book.standard(if is_in_order { LawName::Associativity } else { LawName::Commutativity })
}
