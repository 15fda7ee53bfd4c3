//! The checker. It knows nothing of search, and is the only way in which a [`Proof`] comes to exist.
//!
//! Invariant: each line that has passed follows from the premises and the assumptions that are open at it.
//!
//! A cited line stands in a subproof that is still open, or in none, so its assumptions are among those of the line
//! that cites it. A cited subproof is closed, its last line rests on no assumption opened after its own, and the
//! subproof around it is still open: so under the open assumptions its first line implies its last. Each rule keeps
//! truth from such lines and implications. A proof ends with no subproof open, and so rests on the premises alone.

use super::{Citation, Line, Rule};
use crate::budget::Budget;
use crate::error::Result;
use crate::formula::{Formulas, Id, Notation};
use crate::words::listed;

/// Lines that have passed the checker.
pub struct Proof(Vec<Line>);

/// The first wrong line, and why it is wrong.
pub struct Fault {
    pub line: usize,
    pub reason: String,
}

impl Proof {
    pub fn check(
        formulas: &mut Formulas,
        budget: &Budget,
        lines: Vec<Line>,
        notation: Notation,
    ) -> Result<std::result::Result<Proof, Fault>> {
        let mut scopes = Scopes::default();
        for (line, number) in lines.iter().zip(1..) {
            budget.spend(line.from.len() + 64)?;
            let reason = match scopes.enter(line, &lines).and_then(|()| scopes.cited(line, &lines)) {
                Ok((cited, subproofs)) if line.rule.gives(formulas, budget, line.formula, &cited, &subproofs)? => {
                    continue;
                }
                Ok((cited, subproofs)) => misuse(|id| formulas.brief(id, notation), line, &cited, &subproofs),
                Err(reason) => reason,
            };
            return Ok(Err(Fault { line: number, reason }));
        }
        let reason = match scopes.open.last() {
            None if !lines.is_empty() => return Ok(Ok(Proof(lines))),
            None => "there are no lines".to_owned(),
            Some(first) => format!(
                "the proof ends inside the subproof that line {first} opened, so that assumption is not discharged"
            ),
        };
        Ok(Err(Fault { line: lines.len(), reason }))
    }

    pub fn lines(&self) -> &[Line] {
        &self.0
    }

    /// The premises, which are the first lines.
    pub fn premises(&self) -> impl Iterator<Item = Id> {
        self.0.iter().take_while(|line| line.rule == Rule::Premise).map(|line| line.formula)
    }

    pub fn conclusion(&self) -> Id {
        self.0.last().map_or(Id::TRUE, |line| line.formula)
    }
}

fn misuse(brief: impl Fn(Id) -> String, line: &Line, cited: &[Id], subproofs: &[[Id; 2]]) -> String {
    let subproofs =
        subproofs.iter().map(|&[first, last]| format!("a subproof from {} to {}", brief(first), brief(last)));
    let cited = listed(cited.iter().map(|&id| brief(id)).chain(subproofs).take(6), "and");
    let (rule, demand, result) = (line.rule.name(), line.rule.demand(), brief(line.formula));
    format!("{rule} {demand}; it does not give {result} from {}", if cited.is_empty() { "nothing" } else { &cited })
}

/// The subproofs so far. A subproof goes by the number of its first line.
#[derive(Default)]
struct Scopes {
    open: Vec<usize>,
    /// For each line, its innermost subproof.
    inside: Vec<Option<usize>>,
    /// For each closed subproof, its last line and the subproof around it.
    closed: rustc_hash::FxHashMap<usize, (usize, Option<usize>)>,
}

/// A value, or why the line is wrong.
type Checked<T> = std::result::Result<T, String>;

impl Scopes {
    fn enter(&mut self, line: &Line, lines: &[Line]) -> Checked<()> {
        let (before, assumes) = (self.inside.len(), line.rule == Rule::Assume);
        if line.rule == Rule::Premise && (line.depth > 0 || before > 0 && lines[before - 1].rule != Rule::Premise) {
            return Err("premises come first, outside all subproofs; to suppose something, write `assume`".into());
        }
        let kept =
            line.depth.checked_sub(assumes.into()).ok_or("an assumption opens a subproof, so it needs one more bar")?;
        if kept > self.open.len() {
            return Err(
                "this line is further in than the one before, but only `assume` opens a subproof, and only one".into(),
            );
        }
        while self.open.len() > kept
            && let Some(first) = self.open.pop()
        {
            self.closed.insert(first, (before, self.open.last().copied()));
        }
        if assumes {
            self.open.push(before + 1);
        }
        self.inside.push(self.open.last().copied());
        Ok(())
    }

    /// The formulas of the cited lines, and the ends of the cited subproofs.
    fn cited(&self, line: &Line, lines: &[Line]) -> Checked<(Vec<Id>, Vec<[Id; 2]>)> {
        let earlier = |number: usize| match (1..self.inside.len()).contains(&number) {
            true => Ok(lines[number - 1].formula),
            false => Err(format!("there is no line {number} above this one")),
        };
        let still_open = |what: String, scope: Option<usize>| match scope.and_then(|first| self.closed.get(&first)) {
            Some((last, _)) => Err(format!("{what} is inside a subproof that closed at line {last}")),
            None => Ok(()),
        };
        let (mut cited, mut subproofs) = (Vec::new(), Vec::new());
        for &citation in &line.from {
            match citation {
                Citation::Line(number) => {
                    cited.push(earlier(number)?);
                    still_open(format!("line {number}"), self.inside[number - 1])?;
                }
                Citation::Subproof(first, last) => {
                    subproofs.push([earlier(first)?, earlier(last)?]);
                    match self.closed.get(&first) {
                        None if self.open.contains(&first) => {
                            return Err(format!("the subproof that line {first} opened is still open here"));
                        }
                        None => {
                            return Err(format!("{citation} is no subproof, since line {first} is not an assumption"));
                        }
                        Some(&(end, _)) if end != last => {
                            return Err(format!(
                                "the subproof that line {first} opened ends at line {end}, not {last}"
                            ));
                        }
                        Some(_) if self.inside[last - 1] != Some(first) => {
                            return Err(format!(
                                "line {last} depends on a further assumption, which is not discharged"
                            ));
                        }
                        Some(&(_, around)) => still_open(format!("the subproof {citation}"), around)?,
                    }
                }
            }
        }
        Ok((cited, subproofs))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Op;
    use crate::formula::samples::value;
    use crate::proof::RULES;
    use crate::random::Random;

    /// Formulas over `p` and `q` among which each rule finds work.
    fn pool(formulas: &mut Formulas) -> Vec<Id> {
        let [p, q] = ["p", "q"].map(|name| formulas.atom(name));
        let not_p = formulas.not(p);
        let mut pool = vec![Id::FALSE, Id::TRUE, p, q, not_p, formulas.not(not_p), formulas.implies(q, p)];
        pool.push(formulas.not(Id::FALSE));
        pool.extend([Op::And, Op::Or, Op::Implies, Op::Iff, Op::Nand].map(|op| formulas.apply(op, &[p, q])));
        pool.extend([formulas.not(pool[8]), formulas.or(&[p, p]), formulas.and(&[p, p]), formulas.implies(p, p)]);
        pool
    }

    /// A line whose rule fits the formulas that it cites, with no regard for scopes.
    fn careless_line(formulas: &mut Formulas, random: &mut Random, pool: &[Id], above: &[Line]) -> Option<Line> {
        let depth = (above.last().map_or(0, |last| last.depth) + 1).saturating_sub(random.below(4));
        let (mut from, mut cited, mut subproofs) = (Vec::new(), Vec::new(), Vec::new());
        // The less a line cites, the more often it fits, and it would crowd the others out.
        let citations = match random.below(100) {
            _ if above.len() < 4 => 0,
            0 => 0,
            1..5 => 1,
            _ => 2,
        };
        for _ in 0..citations {
            let [a, b] = [(); 2].map(|()| random.below(above.len()));
            let b = if random.chance(0.5) { b } else { a };
            if random.chance(0.5) {
                from.push(Citation::Line(a + 1));
                cited.push(above[a].formula);
            } else {
                from.push(Citation::Subproof(a + 1, b + 1));
                subproofs.push([above[a].formula, above[b].formula]);
            }
        }
        let (rule, budget) = (RULES[random.below(RULES.len())].0, Budget::default());
        let fits = |&formula: &Id| rule.gives(formulas, &budget, formula, &cited, &subproofs).unwrap();
        let fitting: Vec<Id> = pool.iter().copied().filter(fits).collect();
        Some(Line { depth, from, rule, formula: *fitting.get(random.below(fitting.len()))? })
    }

    #[test]
    fn every_line_that_passes_follows_from_what_is_open_at_it() {
        let (mut formulas, mut random, budget) = (Formulas::default(), Random(5), Budget::default());
        let pool = pool(&mut formulas);
        let [p, q] = ["p", "q"].map(|name| formulas.intern(name));
        let last_line = Line { depth: 0, formula: Id::TRUE, rule: Rule::TrueI, from: Vec::new() };
        let mut unused: Vec<Rule> = RULES.iter().map(|&(rule, ..)| rule).collect();
        for _ in 0..2000 {
            // Half of the proofs start with a disjunction, for the sake of `|E`.
            let mut premises = if random.chance(0.5) { vec![formulas.or(&[pool[2]; 2])] } else { Vec::new() };
            let premise = |&formula: &Id| Line { depth: 0, formula, rule: Rule::Premise, from: Vec::new() };
            let (mut lines, mut open): (Vec<Line>, _) = (premises.iter().map(premise).collect(), Vec::new());
            for _ in 0..6000 {
                if lines.len() == 8 {
                    break;
                }
                let Some(line) = careless_line(&mut formulas, &mut random, &pool, &lines) else { continue };
                let attempt = [&lines[..], &[line.clone(), last_line.clone()]].concat();
                if Proof::check(&mut formulas, &budget, attempt, Notation::ASCII).unwrap().is_err() {
                    continue;
                }
                open.truncate(line.depth - usize::from(line.rule == Rule::Assume));
                match line.rule {
                    Rule::Premise => premises.push(line.formula),
                    Rule::Assume => open.push(line.formula),
                    _ => {}
                }
                for true_atoms in [&[][..], &[p], &[q], &[p, q]] {
                    let holds = |&id: &Id| value(&formulas, id, true_atoms);
                    assert!(!premises.iter().chain(&open).all(holds) || holds(&line.formula), "{lines:?}, {line:?}");
                }
                unused.retain(|&rule| rule != line.rule);
                lines.push(line);
            }
        }
        assert_eq!(unused, [], "these never passed");
    }
}
