//! A DPLL trace in a lecturer's words, and as a search tree.

use crate::answer::{Block, Part, Phrase, Role, Tree, phrase};
use crate::cnf::Lit;
use crate::commands::clauses::clause_phrase;
use crate::formula::{Formulas, Literal, Op};
use crate::solver::ClauseForm;
use crate::solver::dpll::{
    Basis, Cause, ClauseId, Clauses, Event, Fate, Resolution, ResolutionChain, Snapshot, Trace, TraceStep, TrailEntry,
};
use crate::words::counted;

/// Deeper levels are not indented further.
const DEEPEST: usize = 20;

/// A longer derivation is cut short here.
const MOST_RESOLUTIONS: usize = 20;

pub struct Narrator<'a> {
    pub form: &'a ClauseForm,
    /// The clauses at the end of the search, which include all that were learned.
    pub clauses: &'a Clauses,
    /// Where the atoms' names are, if `x1` and `~x2` are to be shown as 1 and -2.
    pub numbers: Option<&'a Formulas>,
}

fn indent(level: usize) -> String {
    "  ".repeat(level.min(DEEPEST))
}

impl Narrator<'_> {
    pub fn narrate(&self, start: Option<Vec<Snapshot>>, trace: &Trace) -> Vec<Block> {
        let mut blocks = Vec::new();
        if let Some(start) = start.filter(|start| !start.is_empty() && !trace.steps.is_empty()) {
            blocks.push(Block::Line(Role::Faint.says("the clauses; below, [ ] marks what a step strikes out")));
            blocks.push(self.listing(0, &start));
        }
        let mut level = 0;
        for step in &trace.steps {
            // Learning is told at the level of its conflict.
            level = if matches!(step.event, Event::Learned { .. }) { level } else { step.level };
            blocks.extend(self.lines(step).into_iter().map(|line| Block::Line(phrase![indent(level), line])));
            blocks.extend(step.clauses.as_ref().map(|clauses| self.listing(level, clauses)));
        }
        if trace.cut_short {
            blocks.push(Block::More("steps"));
        }
        blocks
    }

    fn listing(&self, level: usize, clauses: &[Snapshot]) -> Block {
        let item = |clause: &Snapshot| {
            let literal = |&(lit, fate): &(Lit, Fate)| match (fate, clause.fate) {
                (Fate::Struck, Fate::Kept) => Role::Struck.says(phrase!["[", self.literal(lit), "]"]),
                _ => self.literal(lit),
            };
            let literals = self.joined(clause.literals.iter().map(literal));
            let body = if clause.fate == Fate::Kept {
                phrase!["(", literals, ")"]
            } else {
                Role::Struck.says(phrase!["[", literals, "]"])
            };
            phrase![Role::Faint.says(format!("{}:", clause.id.number())), body]
        };
        Block::Flow { indent: indent(level).len() + 4, items: clauses.iter().map(item).collect() }
    }

    pub fn named(&self, literal: Literal) -> Phrase {
        let name = self.numbers.and_then(|formulas| formulas.name(literal.atom).strip_prefix('x'));
        match name.filter(|digits| digits.parse::<u64>().is_ok()) {
            Some(number) => format!("{}{number}", if literal.value { "" } else { "-" }).into(),
            None => literal.into(),
        }
    }

    fn literal(&self, lit: Lit) -> Phrase {
        self.named(self.form.literal(lit))
    }

    fn joined(&self, literals: impl IntoIterator<Item = Phrase>) -> Phrase {
        if self.numbers.is_some() { Phrase::joined(literals, " ") } else { Phrase::connected(Op::Or, literals) }
    }

    fn literals(&self, clause: impl IntoIterator<Item = Lit>) -> Phrase {
        let phrase = self.joined(clause.into_iter().map(|lit| self.literal(lit)));
        if phrase.0.is_empty() { clause_phrase(self.form, []) } else { phrase }
    }

    pub fn setting_of(&self, Literal { atom, value }: Literal) -> Phrase {
        phrase![self.named(Literal { atom, value: true }), " := ", Part::Value(value)]
    }

    fn clause(&self, id: ClauseId) -> Phrase {
        phrase![format!("clause {} (", id.number()), self.literals(self.clauses.literals(id).iter().copied()), ")"]
    }

    fn setting(&self, lit: Lit) -> Phrase {
        self.setting_of(self.form.literal(lit))
    }

    fn lines(&self, step: &TraceStep) -> Vec<Phrase> {
        vec![match step.event {
            Event::Assigned(assignment) => {
                let left = if step.clauses.is_none() {
                    format!("; {} left", counted(step.number_left, "clause"))
                } else {
                    String::new()
                };
                phrase![self.assignment(assignment), Role::Faint.says(left)]
            }
            Event::Conflict(id) => {
                phrase![Role::No.says("conflict"), ": ", self.clause(id), " is now the empty clause"]
            }
            Event::Model => phrase![Role::Yes.says("satisfied"), ": no clause is left"],
            Event::Blocked(id) => phrase!["add ", self.clause(id), ", to rule out this model"],
            Event::Learned { ref derivation, clause, level } => return self.learning(derivation, clause, level),
        }]
    }

    fn assignment(&self, TrailEntry { lit, cause, .. }: TrailEntry) -> Phrase {
        let literal = self.literal(lit);
        let (rule, reason) = match cause {
            Cause::Unit(id) => ("unit", phrase![literal, format!(" is all that is left of clause {}", id.number())]),
            Cause::Pure => ("pure", phrase![self.literal(!lit), " is in no clause that is left"]),
            Cause::Backtrack => ("backtrack", phrase!["the other case"]),
            Cause::Decision(Basis::Order) => ("decide", phrase!["next in the order given"]),
            Cause::Decision(Basis::FirstOf(id)) => {
                ("decide", phrase![format!("the first literal of clause {}", id.number())])
            }
            Cause::Decision(Basis::InClauses(count)) => {
                ("decide", phrase![literal, format!(" is in most clauses, {count}")])
            }
            Cause::Decision(Basis::FirstOfShortest(id)) => {
                ("decide", phrase![format!("the first literal of clause {}, a shortest one", id.number())])
            }
            Cause::Decision(Basis::InShortest { times, length }) => (
                "decide",
                phrase![
                    self.literal(lit.var().is(true)),
                    format!(" occurs most in the clauses of length {length}, {}", counted(times, "time"))
                ],
            ),
            Cause::Decision(Basis::Weight(weight)) => (
                "decide",
                phrase![literal, format!(" has the largest sum of 2^-length, {}", (weight * 1e4).round() / 1e4)],
            ),
            Cause::Decision(Basis::NegationFails) => {
                ("decide", phrase!["looking ahead, ", self.literal(!lit), " fails: its units end in a conflict"])
            }
            Cause::Decision(Basis::Shortens([fewer, more])) => (
                "decide",
                phrase![
                    "looking ahead, ",
                    self.literal(lit),
                    format!(" shortens {} and ", counted(fewer, "clause")),
                    self.literal(!lit),
                    format!(" shortens {more}")
                ],
            ),
        };
        let role = if matches!(cause, Cause::Decision(_) | Cause::Backtrack) { Role::Marked } else { Role::Heading };
        phrase![role.says(phrase![rule, " ", self.setting(lit)]), ": ", reason]
    }

    fn learning(&self, derivation: &ResolutionChain, clause: ClauseId, level: usize) -> Vec<Phrase> {
        let resolution = |(step, resolvent): (&Resolution, Vec<Lit>)| {
            let atom = self.literal(step.on.is(true));
            phrase!["    resolve on ", atom, " with ", self.clause(step.with), ": ", self.literals(resolvent)]
        };
        let mut lines: Vec<Phrase> = derivation
            .steps
            .iter()
            .zip(derivation.resolvents(self.clauses))
            .take(MOST_RESOLUTIONS)
            .map(resolution)
            .collect();
        let skipped = derivation.steps.len() - lines.len();
        if skipped > 0 {
            lines.push(Role::Faint.says(format!("    and {skipped} more")));
        }
        lines.push(match (derivation.clause.is_empty(), derivation.steps.is_empty()) {
            (true, _) => phrase![Role::No.says("the empty clause"), " follows with no decision"],
            (false, true) => {
                phrase![Role::Marked.says(format!("jump to level {level}")), ", where this clause is a unit"]
            }
            (false, false) => phrase![
                Role::Marked.says("learn "),
                self.clause(clause),
                ", and ",
                Role::Marked.says(format!("jump to level {level}"))
            ],
        });
        lines
    }

    /// Decisions are edges; what follows from one is written in the node below it.
    pub fn tree(&self, trace: &Trace) -> Tree {
        let mut tree = Tree::default();
        tree.push(0, Phrase::default(), Role::Faint.says("start"));
        // The depth in the tree at which each level goes on. A jump continues a level one node down.
        let mut depths = vec![0];
        let mut jumped = false;
        for step in &trace.steps {
            match step.event {
                Event::Assigned(TrailEntry { lit, cause: Cause::Decision(_) | Cause::Backtrack, level }) => {
                    depths.truncate(level);
                    depths.push(depths[level - 1] + 1);
                    tree.push(depths[level], self.setting(lit), Phrase::default());
                }
                Event::Assigned(TrailEntry { lit, level, .. }) if std::mem::take(&mut jumped) => {
                    depths.truncate(level + 1);
                    depths[level] += 1;
                    tree.push(depths[level], phrase!["learned: ", self.literal(lit)], Phrase::default());
                }
                Event::Assigned(TrailEntry { lit, cause, .. }) => {
                    tree.extend_last(phrase![
                        if matches!(cause, Cause::Pure) { "pure " } else { "unit " },
                        self.literal(lit)
                    ]);
                }
                Event::Conflict(id) => tree.extend_last(Role::No.says(format!("conflict in {}", id.number()))),
                Event::Model => tree.extend_last(Role::Yes.says("satisfied")),
                Event::Learned { .. } => jumped = true,
                Event::Blocked(_) => {}
            }
        }
        tree
    }
}
