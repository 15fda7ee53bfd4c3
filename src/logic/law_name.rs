//! The names of the laws that justify a step.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LawName {
    Absorption,
    Associativity,
    Biconditional,
    Cardinality,
    Commutativity,
    Complement,
    Constants,
    DeMorgan,
    Distribution,
    Domination,
    DoubleNegation,
    Idempotence,
    Identity,
    Implication,
    Nand,
    NegatedBiconditional,
    NegatedImplication,
    Nor,
    Reflexivity,
    Xor,
}

impl LawName {
    pub fn name(self) -> &'static str {
        match self {
            LawName::Absorption => "absorption",
            LawName::Associativity => "associativity",
            LawName::Biconditional => "biconditional",
            LawName::Cardinality => "definition of cardinality",
            LawName::Commutativity => "commutativity",
            LawName::Complement => "complement",
            LawName::Constants => "constants",
            LawName::DeMorgan => "De Morgan",
            LawName::Distribution => "distribution",
            LawName::Domination => "domination",
            LawName::DoubleNegation => "double negation",
            LawName::Idempotence => "idempotence",
            LawName::Identity => "identity",
            LawName::Implication => "implication",
            LawName::Nand => "definition of nand",
            LawName::NegatedBiconditional => "negated biconditional",
            LawName::NegatedImplication => "negated implication",
            LawName::Nor => "definition of nor",
            LawName::Reflexivity => "reflexivity",
            LawName::Xor => "definition of xor",
        }
    }
}
