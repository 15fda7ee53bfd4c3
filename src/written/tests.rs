use itertools::Itertools;

use super::{Label, label, work};
use crate::budget::Budget;

/// Fails unless each text leaves these lines for a reader. ` / ` stands for a line end, and spaces do not count.
fn assert_leaves(cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        let text = text.replace(" / ", "\n");
        let lines = work(&text, &Budget::default(), &mut Vec::new()).unwrap();
        let left = lines.iter().filter(|line| line.is_text()).map(|line| line.trimmed()).join("/");
        assert_eq!(left.replace(' ', ""), wanted.replace(' ', ""), "{text}");
    }
}

#[test]
fn markdown_comes_off() {
    assert_leaves(&[
        ("**p → q**", "p → q"),
        ("> p ∧ q / > ≡ q ∧ p  *commutative*", "p ∧ q / ≡ q ∧ p commutative"),
        ("```text / p | q / ```", "p | q"),
        ("**Q1** / > p ∧ q", "p ∧ q"),
        ("`p & q`", "p & q"),
        ("“p → q”", "p → q"),
    ]);
}

#[test]
fn signs_that_are_like_markdown_stay() {
    let formulas = ["A*B + C*D", "A * B * C", "x_1 & y_2", "MN` + M`N", "~~p | ~~q", "p | _|_", "\"it rains\"", "-p"];
    assert_leaves(&formulas.map(|formula| (formula, formula)));
}

#[test]
fn latex_comes_off() {
    assert_leaves(&[
        (r"$p \to q$", r"p \to q"),
        (r"\[ p \to q \]", r"p \to q"),
        (
            r"\begin{align*} / p \to q &\equiv \neg p \lor q && \text{implication} \\ / \end{align*}",
            r"p \to q \equiv \neg p \lor q implication",
        ),
    ]);
}

#[test]
fn titles_come_off_unless_they_are_atoms() {
    assert_leaves(&[
        ("Q1 / p → q", "p → q"),
        ("Name: Ada Lovelace / Exercise 2b / Solution: / p → q", "p → q"),
        ("Q1 / Q1 → Q2", "Q1 / Q1 → Q2"),
        ("Q1", "Q1"),
    ]);
}

#[test]
fn a_closing_mark_comes_off_unless_it_is_a_formula() {
    assert_leaves(&[
        ("p / ≡ p ∧ p / □", "p / ≡ p ∧ p"),
        ("p ≡ p ∧ p ∎", "p ≡ p ∧ p"),
        ("p / ≡ p ∨ p / Hence proved.", "p / ≡ p ∨ p"),
        ("p :PR / This completes the proof.", "p :PR"),
        ("p ∨ □", "p ∨ □"),
        ("p ⊙ / □", "p ⊙ / □"),
        ("A V / □", "A V"),
        ("u ∧ v □", "u ∧ v"),
        ("□", "□"),
        ("p / --- / □", "p / □"),
    ]);
}

#[test]
fn a_label_is_never_the_start_of_a_formula() {
    assert_eq!(label("Premise 2: p → q"), Some((Label::Premise(Some(2)), "p → q")));
    assert_eq!(label("b. ¬p"), Some((Label::Question, "¬p")));
    assert_eq!(label("minimal DNF: p"), Some((Label::Answer, "p")));
    assert_eq!(label("(3) p"), Some((Label::Number(3), "p")));
    for formula in ["(p) ∨ q", "(a) ≡ a", "A. B + C", "(b) v c", "C := p", "0. A", "(A) (B + C)", "(A) (BC)", ".: q"]
    {
        assert_eq!(label(formula), None, "{formula}");
    }
}

#[test]
fn a_line_keeps_its_number_in_the_file() {
    let lines = work("Q1\n\n$$\np \\\\ \\equiv p\n$$\n", &Budget::default(), &mut Vec::new()).unwrap();
    assert_eq!(lines.iter().filter(|line| line.is_text()).map(|line| line.file_line).collect_vec(), [4, 4]);
}
