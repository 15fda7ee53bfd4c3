//! The public formula: reading, printing, comparing and looking into one.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

use super::tree::{Subtree, Top};
use crate::budget::{Budget, Limits};
use crate::commands::TABLE;
use crate::error::{Error, Result, Span};
use crate::files::Folder;
use crate::formula::{self, Bound, Formulas, Notation, Op};
use crate::interpreter::{Interpreter, State};
use crate::syntax::{offset_with_ignorables, without_ignorables};

/// A formula, parsed from any notation that the prompt reads, or built from parts. It prints in ASCII.
///
/// A copy takes constant time. Two formulas are equal if they are written alike, brackets included, and have the same
/// [atoms](Self::atoms); [`is_equivalent`](Self::is_equivalent) compares their meaning. The methods have the prompt's
/// limits on size and no time-out: a [`Session`](crate::Session) can have one.
///
/// `!`, `&`, `|` and `^` are not, and, or and xor. Build a long chain with `&=` or [`all`](Self::all), since `&chain & p`
/// copies the chain's list of operands.
///
/// ```
/// use ponens::Formula;
///
/// let formula: Formula = "(rain -> wet) ∧ rain".parse()?;
/// assert_eq!(formula.to_string(), "(rain ==> wet) & rain");
///
/// let (rain, wet) = (Formula::atom("rain"), Formula::atom("wet"));
/// assert_eq!(formula, rain.implies(&wet) & &rain);
/// assert!(formula.is_equivalent(&(&rain & &wet))?);
///
/// let model = formula.model()?.expect("it is satisfiable");
/// assert!(model["rain"] && model["wet"]);
/// assert!(formula.eval(|atom| model[atom]));
/// assert!(!formula.is_tautology()?);
/// assert_eq!(formula.count()?, "1");
///
/// assert_eq!(formula.cnf()?.to_string(), "(~rain | wet) & rain");
/// assert_eq!(formula.dnf()?.to_string(), "rain & wet");
///
/// let error = "p ^ q".parse::<Formula>().unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ponens::ErrorKind::Syntax, Some(2..3)));
/// # Ok::<(), ponens::Error>(())
/// ```
#[derive(Clone)]
pub struct Formula(pub(super) Arc<Subtree>);

/// The top of a [`Formula`], to match on.
///
/// ```
/// use ponens::{Formula, View};
///
/// let formula: Formula = "p & q ==> r".parse()?;
/// let View::Implies(antecedent, _) = formula.view() else { panic!() };
/// assert_eq!(antecedent.view(), View::And(vec![Formula::atom("p"), Formula::atom("q")]));
/// # Ok::<(), ponens::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View<'a> {
    /// `true` or `false`.
    Constant(bool),
    /// An atom, with its name as it is printed and as models have it.
    Atom(&'a str),
    /// `~p`.
    Not(Formula),
    /// `p & q & r`, with two or more operands.
    And(Vec<Formula>),
    /// `p | q | r`, with two or more.
    Or(Vec<Formula>),
    /// `p xor q xor r`, with two or more. It is true if an odd number of them are.
    Xor(Vec<Formula>),
    /// `p nand q`.
    Nand(Formula, Formula),
    /// `p nor q`.
    Nor(Formula, Formula),
    /// `p ==> q`.
    Implies(Formula, Formula),
    /// `p <==> q`.
    Iff(Formula, Formula),
    /// `exactly 2 of [p, q, r]`.
    Exactly(u32, Vec<Formula>),
    /// `atmost 2 of [p, q, r]`.
    AtMost(u32, Vec<Formula>),
    /// `atleast 2 of [p, q, r]`.
    AtLeast(u32, Vec<Formula>),
}

impl Formula {
    /// The main connective and its operands.
    pub fn view(&self) -> View<'_> {
        let at = |index: usize| Formula(self.0.operands[index].clone());
        let all = || self.operands().collect();
        match self.0.top {
            Top::Constant(value) => View::Constant(value),
            Top::Atom(ref name) => View::Atom(name),
            Top::Apply(Op::Not) => View::Not(at(0)),
            Top::Apply(Op::And) => View::And(all()),
            Top::Apply(Op::Or) => View::Or(all()),
            Top::Apply(Op::Xor) => View::Xor(all()),
            Top::Apply(Op::Nand) => View::Nand(at(0), at(1)),
            Top::Apply(Op::Nor) => View::Nor(at(0), at(1)),
            Top::Apply(Op::Implies) => View::Implies(at(0), at(1)),
            Top::Apply(Op::Iff) => View::Iff(at(0), at(1)),
            Top::Apply(Op::Count(Bound::Exactly, k)) => View::Exactly(k, all()),
            Top::Apply(Op::Count(Bound::AtMost, k)) => View::AtMost(k, all()),
            Top::Apply(Op::Count(Bound::AtLeast, k)) => View::AtLeast(k, all()),
        }
    }

    /// The operands of the main connective, whichever it is.
    pub fn operands(&self) -> impl Iterator<Item = Formula> {
        self.0.operands.iter().cloned().map(Formula)
    }

    /// The names of the atoms that models range over, in table order.
    ///
    /// They include those that a DIMACS file or `random-cnf` declares and no clause uses. Printing and the normal forms
    /// keep only the atoms that they mention.
    pub fn atoms(&self) -> Vec<String> {
        let (formulas, problem) = self.0.problem();
        problem.atoms.iter().map(|&atom| formulas.name(atom).to_owned()).collect()
    }
}

impl FromStr for Formula {
    type Err = Error;

    /// Parses and expands a formula. As at the prompt, `read("file")` in it reads that file.
    fn from_str(text: &str) -> Result<Self> {
        let (mut state, budget, folder) = (State::default(), &Budget::default(), &Folder::default());
        let interpreter = Interpreter { table: &TABLE, state: &mut state, budget, folder };
        let problem = interpreter.parse_formula(&without_ignorables(text).into()).map_err(|error| {
            let Some(span) = error.source_span() else { return error };
            let [start, end] = [span.start(), span.end()].map(|offset| offset_with_ignorables(text, offset));
            error.without_span().at(Span::new(start, end))
        })?;
        Ok(Self(Subtree::out_of(&state.formulas, &problem)))
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        // An arena gives equal formulas one id, in time that is linear in their shared size.
        let mut formulas = Formulas::default();
        let [ours, theirs] = [self, other].map(|formula| formula.0.problem_in(&mut formulas));
        ours.root == theirs.root && ours.atoms == theirs.atoms
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let mut formulas = Formulas::default();
        let root = self.0.put_into(&mut formulas, &mut Vec::new());
        for id in formulas.subformulas(&[root]) {
            match formulas.view(id) {
                formula::View::Constant(value) => value.hash(hasher),
                formula::View::Atom(atom) => formulas.name(atom).hash(hasher),
                formula::View::Apply(op, operands) => (op, operands.len()).hash(hasher),
            }
        }
    }
}

impl fmt::Display for Formula {
    /// A formula of more than ten million characters is cut short with `...`.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut formulas = Formulas::default();
        let root = self.0.put_into(&mut formulas, &mut Vec::new());
        out.write_str(&formulas.abridged(root, Notation::ASCII, Limits::default().characters))
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Formula({self})")
    }
}
