//! What is printed parses back.

use proptest::prelude::*;

use crate::oracle::{formulas, parse};
use crate::ponens::for_all;

#[test]
fn printing_keeps_the_tree() {
    for_all(300, formulas(4, 5), |ponens, tree| {
        let printed = ponens.text(&format!("subst {tree} with z := z"));
        assert_eq!(parse(&printed), tree);
        assert_eq!(ponens.text(&format!("subst {printed} with z := z")), printed);
    });
}

#[test]
fn every_notation_parses_back() {
    for_all(100, (formulas(4, 4), prop::sample::select(&["ascii", "unicode", "latex"])), |ponens, (tree, notation)| {
        ponens.ask(&format!("set notation {notation}"));
        ponens.ask(&format!("subst {tree} with z := z --out \"printed.txt\""));
        let printed = ponens.read("printed.txt");
        assert_eq!(parse(&ponens.text(&format!("subst {} with z := z", printed.trim()))), tree, "{printed}");
    });
}

#[test]
fn any_quoted_text_is_one_atom_whose_name_parses_back() {
    for_all(300, "(not|cnf|v|P|a-|-|[(),\"1 é₁#\\x1b]){0,5}|[^\r\n]{0,6}", |ponens, text| {
        let names = ponens.answer(&format!("atoms \"{}\"", text.replace('"', "\"\"")));
        let [name] = &names.as_array().unwrap()[..] else { panic!("{names}") };
        assert_eq!(ponens.answer(&format!("atoms {}", name.as_str().unwrap())), names);
    });
}

#[test]
fn a_formula_that_is_read_in_stretches_keeps_its_tree() {
    let operands = prop::collection::vec(
        (formulas(4, 2), prop::sample::select(&[" & ", " | ", "|-", " v ", "&", " xor ", " || # or\n"])),
        200,
    );
    for_all(5, operands, |ponens, operands| {
        let text = operands
            .iter()
            .map(|(operand, connective)| format!("{operand}{connective}"))
            .collect::<String>()
            .repeat(40)
            + "z";
        // Inside brackets it is read in one go.
        assert_eq!(
            ponens.answer(&format!("subst {text} with z := z")),
            ponens.answer(&format!("subst ({text}) with z := z"))
        );
    });
}
