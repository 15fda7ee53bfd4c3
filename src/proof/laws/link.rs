//! Checking that the laws named beside a step are what was used, and finding those that would fit.

use itertools::Itertools;

use super::book::{LawId, Lawbook};
use super::equivalence::are_alike;
use super::justification::Justification;
use super::law::{Equation, Law, Standing, difference};
use super::matcher::Effort;
use super::measure::Target;
use super::neighbours::{Move, Neighbours};
use super::search::{Round, Search};
use super::term::Term;
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Op, View};
use crate::logic::{LawName, XorRows, by_law_of_constants};
use crate::words::{clipped, listed};

/// The work that a search may spend on the laws that a student names. Large terms get more.
const WORK_FOR_NAMED: usize = 1_000_000;
/// The same for each law that is tried on the chance that it fits.
const WORK_FOR_GUESS: usize = 30_000;

/// No law is guessed for a step between terms of more symbols.
const LARGEST_FOR_GUESS: usize = 200;

/// Which forms of a law a search uses.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Forms {
    Basic,
    /// The basic and the derived ones.
    Usual,
    /// Those that count only if the law is named, or the usual ones of a law that has none. They are kept apart
    /// from the law's usual forms, since the two together may add up to other laws.
    IfNamed,
}

impl Forms {
    fn includes(self, law: &Law, equation: &Equation) -> bool {
        let is_if_named = |equation: &Equation| equation.standing == Standing::IfNamed;
        match self {
            Self::Basic => equation.standing == Standing::Basic,
            Self::Usual => !is_if_named(equation),
            Self::IfNamed => is_if_named(equation) || !law.equations.iter().any(|other| is_if_named(other)),
        }
    }
}

/// Checks the steps of a chain against the laws of a book.
pub struct Judge<'a> {
    pub book: &'a Lawbook,
    pub budget: &'a Budget,
}

impl Judge<'_> {
    /// Why a step between equivalent formulas is not by the laws that stand beside it, if it is not.
    pub fn misnamed(
        &self,
        formulas: &mut Formulas,
        sides: [Id; 2],
        justification: &Justification,
    ) -> Result<Option<String>> {
        let named = justification.laws().unwrap_or_default();
        let complaint = match justification {
            Justification::None | Justification::Remark(_) => None,
            Justification::Unknown(name) => Some(format!("there is no law `{}`", clipped(name))),
            Justification::Laws(_) | Justification::Misspelt(..) => self.complaint(formulas, sides, named)?,
        };
        let Some(complaint) = complaint else { return Ok(None) };
        Ok(Some(format!("{complaint}; {}", self.advice(&self.terms(formulas, sides)?, named)?)))
    }

    fn terms(&self, formulas: &mut Formulas, [from, to]: [Id; 2]) -> Result<[Term; 2]> {
        Ok([Term::of(formulas, self.budget, from)?, Term::of(formulas, self.budget, to)?])
    }

    /// Whether the formulas are equivalent, and by these laws.
    pub fn links(&self, formulas: &mut Formulas, sides: [Id; 2], named: &[Vec<LawId>]) -> Result<bool> {
        Ok(difference(formulas, self.budget, sides)?.is_none() && self.complaint(formulas, sides, named)?.is_none())
    }

    /// As [`Self::links`], but with little work, for a law that nobody has named.
    pub fn plainly_links(&self, formulas: &mut Formulas, sides: [Id; 2], law: &[LawId]) -> Result<bool> {
        let Some(ends) = self.small_terms(formulas, sides) else { return Ok(false) };
        let is_regrouped = ends[0] == ends[1];
        Ok(difference(formulas, self.budget, sides)?.is_none()
            && if is_regrouped {
                self.complaint(formulas, sides, &[law.to_vec()])?.is_none()
            } else {
                self.path(&ends, law, WORK_FOR_GUESS)?.is_some()
            })
    }

    fn equations(&self, laws: &[LawId], forms: Forms) -> impl Iterator<Item = (LawId, &Equation)> {
        laws.iter().flat_map(move |&id| {
            let law = self.book.law(id);
            law.equations
                .iter()
                .filter(move |equation| forms.includes(law, equation))
                .map(move |equation| (id, &**equation))
        })
    }

    /// A path between the ends by these laws alone.
    pub(super) fn path(&self, ends: &[Term; 2], laws: &[LawId], work: usize) -> Result<Option<Vec<Move>>> {
        self.path_by(ends, laws, Forms::Usual, work)
    }

    fn path_by(&self, ends: &[Term; 2], laws: &[LawId], forms: Forms, work: usize) -> Result<Option<Vec<Move>>> {
        let work = work + 40 * ends[0].size().max(ends[1].size()).pow(2).min(1_000_000);
        for effort in [Effort::Quick, Effort::Thorough] {
            let mut search =
                Search::new(self.book, self.budget, Neighbours::new(self.equations(laws, forms), effort), ends);
            search.run(Round { step_weight: 1, work, improves: false })?;
            if let Some(path) = search.path() {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }

    /// Whether distribution is among the laws, and they link the ends once these are multiplied out. The search alone
    /// does not find a path through a long expansion.
    fn links_when_multiplied_out(&self, ends: &[Term; 2], laws: &[LawId]) -> Result<bool> {
        if !self.book.standard(LawName::Distribution).is_some_and(|law| laws.contains(&law)) {
            return Ok(false);
        }
        for outer in [Op::Or, Op::And] {
            if let [Some(from), Some(to)] = ends.each_ref().map(|end| end.multiplied_out(outer))
                && self.path(&[from, to], laws, WORK_FOR_NAMED)?.is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the law of constants is among the laws, and links the sides. Its forms for `xor` and for cardinality
    /// constraints take any number of operands, and so cannot be listed.
    fn links_by_constants(&self, formulas: &mut Formulas, sides: [Id; 2], laws: &[LawId]) -> Result<bool> {
        let is_named = self.book.standard(LawName::Constants).is_some_and(|law| laws.contains(&law));
        for xor in [XorRows::AsWritten, XorRows::Joined].into_iter().filter(|_| is_named) {
            let [from, to] = sides.map(|side| by_law_of_constants(formulas, self.budget, side, xor));
            let folded = [from?, to?];
            if folded != sides && sides[0] != sides[1] && are_alike(formulas, self.budget, folded) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A named law that a path makes no use of. Two laws may each be able to do the same step, so a law counts as
    /// unused only if it applies to no term on the path.
    fn unused_law(&self, start: &Term, path: &[Move], named: &[Vec<LawId>]) -> Option<LawId> {
        let terms = std::iter::once(start).chain(path.iter().map(|(_, term)| term)).collect_vec();
        let is_unused = |laws: &&Vec<LawId>| {
            let mut neighbours = Neighbours::new(self.equations(laws, Forms::Usual), Effort::Thorough);
            let regroups = laws.iter().any(|&law| self.book.law(law).regroups());
            let is_used = path.iter().any(|(law, _)| laws.contains(law));
            !regroups && !is_used && (path.is_empty() || terms.iter().all(|term| neighbours.of(term).is_empty()))
        };
        named.iter().find(is_unused).map(|laws| laws[0])
    }

    /// Why the named laws do not link two equivalent formulas, or `None` if they do.
    fn complaint(&self, formulas: &mut Formulas, sides: [Id; 2], named: &[Vec<LawId>]) -> Result<Option<String>> {
        if let Some(inner) = changed_operand_of_count(formulas, sides)
            && self.complaint(formulas, inner, named)?.is_none()
        {
            return Ok(None);
        }
        let (ends, laws) = (&self.terms(formulas, sides)?, &named.concat());
        let has_more_forms =
            self.equations(laws, Forms::IfNamed).any(|(_, equation)| equation.standing == Standing::IfNamed);
        let mut unused = None;
        for forms in [Forms::Usual, Forms::IfNamed, Forms::Basic] {
            let is_worth_trying = match forms {
                Forms::Usual => true,
                Forms::IfNamed => has_more_forms,
                // A law may seem unused only because a derived form of another did its work, as `p & ~p & q ≡ false`
                // does that of domination.
                Forms::Basic => unused.is_some(),
            };
            if !is_worth_trying {
                continue;
            }
            let Some(path) = self.path_by(ends, laws, forms, WORK_FOR_NAMED)? else { continue };
            let Some(law) = self.unused_law(&ends[0], &path, named) else { return Ok(None) };
            unused = unused.or(Some(law));
        }
        if named.len() == 1 && self.links_by_constants(formulas, sides, laws)? {
            return Ok(None);
        }
        Ok(match unused {
            Some(law) => Some(format!("this step makes no use of {}", self.book.name(law))),
            None if self.links_when_multiplied_out(ends, laws)? => None,
            None => Some(format!(
                "it holds, but not by {}",
                listed(named.iter().map(|laws| self.book.name(laws[0])), "and")
            )),
        })
    }

    /// The names of laws that link the ends. One law is preferred, then the `named` laws with one more, and then any
    /// three or fewer. The list is empty if none of these is found.
    fn fitting_laws(&self, ends: &[Term; 2], named: &[Vec<LawId>]) -> Result<Vec<&str>> {
        let mut fitting = Vec::new();
        for law in self.book.ids() {
            let path = self.path(ends, &[law], WORK_FOR_GUESS)?;
            fitting.extend(path.map(|path| (self.book.is_borrowed(law), path.len(), self.book.name(law))));
        }
        if let Some(&(.., name)) = fitting.iter().min_by_key(|(is_borrowed, steps, _)| (*is_borrowed, *steps)) {
            return Ok(vec![name]);
        }
        let names = |path: &[Move]| path.iter().map(|&(law, _)| self.book.name(law)).unique().collect_vec();
        for other in self.book.ids().filter(|&law| !named.is_empty() && !self.book.is_borrowed(law)) {
            if let Some(path) = self.path(ends, &[&named.concat()[..], &[other]].concat(), WORK_FOR_GUESS)? {
                return Ok(names(&path));
            }
        }
        let neighbours = Neighbours::new(self.book.for_deriving(), Effort::Quick).between(ends);
        let mut search = Search::new(self.book, self.budget, neighbours, ends);
        search.run(Round { step_weight: 4, work: WORK_FOR_NAMED, improves: true })?;
        let names = names(&search.path().unwrap_or_default());
        Ok(if names.len() <= 3 { names } else { Vec::new() })
    }

    /// What to tell a student about the laws that a step does take.
    fn advice(&self, ends: &[Term; 2], named: &[Vec<LawId>]) -> Result<String> {
        if ends[0] == ends[1] {
            return Ok("at most the order or the grouping changes".into());
        }
        Ok(match &self.fitting_laws(ends, named)?[..] {
            [] => "it takes several laws, which `equiv? F, G --steps` shows".into(),
            [name] => format!("{name} fits"),
            names => format!("it takes {}", listed(names, "and")),
        })
    }

    /// The two formulas as terms, unless one is too large.
    fn small_terms(&self, formulas: &mut Formulas, sides: [Id; 2]) -> Option<[Term; 2]> {
        let [from, to] = sides
            .map(|side| Term::of(formulas, self.budget, side).ok().filter(|term| term.size() <= LARGEST_FOR_GUESS));
        Some([from?, to?])
    }

    /// The laws of a link that holds, if they are few.
    pub fn laws_of(&self, formulas: &mut Formulas, sides: [Id; 2]) -> Result<Vec<&str>> {
        match self.small_terms(formulas, sides) {
            Some([from, to]) if from == to => {
                let law = regrouping(self.book, formulas, &[from, to]).filter(|_| sides[0] != sides[1]);
                Ok(law.map(|law| self.book.name(law)).into_iter().collect())
            }
            Some(ends) => self.fitting_laws(&ends, &[]),
            None => Ok(Vec::new()),
        }
    }

    /// For a link that does not hold, the law and the formula that the student probably meant. It is the right step
    /// whose result is nearest to what was written: by a law that is named, or else by any law.
    pub fn meant(
        &self,
        formulas: &mut Formulas,
        sides: [Id; 2],
        justification: &Justification,
    ) -> Result<Option<(&str, Id)>> {
        let Some([from, to]) = self.small_terms(formulas, sides) else { return Ok(None) };
        let (target, mut best) = (Target::new(&to), None);
        let named = justification.laws().unwrap_or_default().concat();
        let candidates = [
            (Neighbours::new(self.equations(&named, Forms::Usual), Effort::Quick), usize::MAX),
            (Neighbours::new(self.book.for_deriving(), Effort::Quick), target.distance(&from)),
        ];
        for (neighbours, farthest) in candidates {
            self.budget.check()?;
            let moves = neighbours.between(&[from.clone(), to.clone()]).of(&from).into_iter();
            best = best.or(moves
                .filter(|(_, new)| target.distance(new) < farthest)
                .min_by_key(|(_, new)| target.distance(new)));
        }
        Ok(best.map(|(law, new)| (self.book.name(law), new.to_formula(formulas))))
    }
}

/// The operand of a cardinality constraint before and after a step, if the step changes nothing else: `~~p` and `p` for
/// the step from `atmost 1 of [~~p, q]` to `atmost 1 of [p, q]`.
///
/// Such a step is judged on the operand alone. Laws are matched on a `Term`, in which the constraint is expanded into
/// connectives, and the expansion may have that operand many times or not at all.
fn changed_operand_of_count(formulas: &Formulas, mut sides: [Id; 2]) -> Option<[Id; 2]> {
    let mut found = None;
    while let [View::Apply(op, before), View::Apply(other, after)] = sides.map(|side| formulas.view(side))
        && (op, before.len()) == (other, after.len())
        && let Ok((&from, &to)) = before.iter().zip(after).filter(|(from, to)| from != to).all_equal_value()
    {
        sides = [from, to];
        if matches!(op, Op::Count(..)) {
            found = Some(sides);
        }
    }
    found
}

/// The law for a step that changes only grouping or order: associativity, or else commutativity.
pub(super) fn regrouping(book: &Lawbook, formulas: &mut Formulas, ends: &[Term; 2]) -> Option<LawId> {
    let is_in_order = ends[0].to_formula(formulas) == ends[1].to_formula(formulas);
    book.standard(if is_in_order { LawName::Associativity } else { LawName::Commutativity })
}
