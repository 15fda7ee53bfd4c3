//! The names of the laws that justify a step.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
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

impl Law {
    pub fn name(self) -> &'static str {
        match self {
            Law::Absorption => "absorption",
            Law::Associativity => "associativity",
            Law::Biconditional => "biconditional",
            Law::Cardinality => "definition of cardinality",
            Law::Commutativity => "commutativity",
            Law::Complement => "complement",
            Law::Constants => "constants",
            Law::DeMorgan => "De Morgan",
            Law::Distribution => "distribution",
            Law::Domination => "domination",
            Law::DoubleNegation => "double negation",
            Law::Idempotence => "idempotence",
            Law::Identity => "identity",
            Law::Implication => "implication",
            Law::Nand => "definition of nand",
            Law::NegatedBiconditional => "negated biconditional",
            Law::NegatedImplication => "negated implication",
            Law::Nor => "definition of nor",
            Law::Reflexivity => "reflexivity",
            Law::Xor => "definition of xor",
        }
    }
}
