//! The many names that books and students have for one law.

use itertools::Itertools;

use crate::grammar::{Rule, is_exactly};

/// How the names of each standard law start, once they are [`plain`]. A stem that ends in a full stop must be the whole
/// name. If a stem stands under several laws, the earliest is its main meaning.
const STEMS: [(&str, &str); 25] = [
    ("identity", "ident id. neutral unit unity"),
    ("domination", "domin dom. annihil annul null bound universalbound zero one."),
    ("idempotence", "idem taut. tautology. selfabsor"),
    ("double negation", "doubleneg doublecompl doubleinver doublenot dn. dne. dni. dblneg invol"),
    ("commutativity", "commut com. comm. symmetr reorder rearrang"),
    ("associativity", "assoc regroup"),
    ("distribution", "distr dist. factor expan multipl"),
    ("De Morgan", "demorg morgan dm. dem. dml."),
    ("absorption", "absor abs. cover"),
    ("complement", "compl comp. negation neg. invers excludedmiddle lem. contradict noncontradict taut. tautology."),
    ("constants", "constant negation neg. compl comp. negationtrue negationfalse"),
    ("implication", "impl imp. cond materialimpl materialcond arrow switcheroo definition."),
    ("biconditional", "bicond biimpl equiv iff materialequiv doubleimpl definition."),
    ("definition of xor", "xor exclusive definition."),
    ("definition of nand", "nand sheffer definition."),
    ("definition of nor", "nor. peirce definition."),
    ("definition of cardinality", "cardinal definition."),
    ("contraposition", "contrapos transpos trans."),
    ("exportation", "export import exp. curry"),
    ("negated implication", "negatedimpl negatedcond negationimpl negationcond negatingimpl negatingcond negimpl"),
    ("negated biconditional", "negatedbicond negationbicond negatedequiv negationequiv negatingbicond"),
    ("reflexivity", "reflex selfimpl"),
    ("consensus", "consensus"),
    ("redundancy", "redundan simplif elimination"),
    ("combining", "combin adjacen uniting merg minimi"),
];

const FILLERS: &str = "by the an law laws rule rules of for theorem theorems thm property axiom postulate using use \
    used apply applying applied eliminate remove via from first second 1st 2nd twice again reverse reversed backwards in \
    def defn definition text textrm mbox tag quad qquad";

/// A name in lower case, with no spaces, signs or filler words: `demorgan` for `by De Morgan's law`. The definition of
/// a connective gets that connective's name: `impl` for `def. of →`.
pub fn plain(name: &str) -> String {
    let name = name.to_lowercase().replace("'s", "").replace("’s", "").replace(" of a ", " ");
    let is_filler = |word: &&str| FILLERS.split(' ').contains(word);
    let signs =
        [(Rule::iff, "iff"), (Rule::implies, "impl"), (Rule::xor, "xor"), (Rule::nand, "nand"), (Rule::nor, "nor")];
    let law_of = |piece: &str| signs.iter().find(|(rule, _)| is_exactly(*rule, piece)).map(|&(_, law)| law);
    let pieces = name.split([' ', '(', ')', '$', '{', '}']);
    let mut all = pieces.clone();
    let pieces = pieces.filter(|piece| !piece.starts_with('\\') || law_of(piece).is_none());
    match pieces.flat_map(|piece| piece.split(|c: char| !c.is_alphanumeric())).filter(|word| !is_filler(word)).join("")
    {
        words if words.is_empty() && name.contains("def") => all.find_map(law_of).unwrap_or("definition").to_owned(),
        words => words,
    }
}

/// The standard laws that a plain name may mean, which are those with the longest stem that fits. `negation` may mean
/// complement or constants.
pub fn families(plain: &str) -> Vec<&'static str> {
    let fits = |stem: &&str| stem.strip_suffix('.').map_or(plain.starts_with(*stem), |whole| plain == whole);
    let fit = |&(law, stems): &(&'static str, &str)| Some((law, stems.split(' ').filter(fits).map(str::len).max()?));
    STEMS.iter().filter_map(fit).max_set_by_key(|&(_, length)| length).into_iter().map(|(law, _)| law).collect()
}

/// The stems that a plain name starts with but for one slip, as `idnetity` does with `ident`.
pub fn misspelt_stems(plain: &str) -> Vec<&'static str> {
    let is_meant = |stem: &&str| {
        let mut starts = (stem.len() - 1..=stem.len() + 1).filter_map(|length| plain.get(..length));
        stem.len() > 4
            && !stem.ends_with('.')
            && plain.starts_with(&stem[..1])
            && starts.any(|start| strsim::osa_distance(start, stem) == 1)
    };
    STEMS.iter().flat_map(|(_, stems)| stems.split(' ')).filter(is_meant).collect()
}

/// The standard law that a name most likely means: `distribution` for `reverse distributive`.
pub fn family(name: &str) -> Option<&'static str> {
    families(&plain(name)).first().copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_known_as_books_and_students_write_it() {
        for (name, law) in [
            ("by the second De Morgan's law", "De Morgan"),
            ("DeMorgans", "De Morgan"),
            ("distributive", "distribution"),
            ("reverse distributive", "distribution"),
            ("De Morgan in reverse", "De Morgan"),
            ("negation law", "complement"),
            ("double negation", "double negation"),
            ("negation of a conditional", "negated implication"),
            ("contrapositive", "contraposition"),
            ("def. of →", "implication"),
            ("definition of <->", "biconditional"),
            (r"\text{definition of \to}", "implication"),
            ("Com", "commutativity"),
            ("conditional-disjunction equivalence", "implication"),
        ] {
            assert_eq!(family(name), Some(law), "{name}");
        }
        assert!(STEMS.iter().all(|&(law, _)| family(law) == Some(law)));
        assert_eq!(families(&plain("common sense")), [""; 0]);
    }
}
