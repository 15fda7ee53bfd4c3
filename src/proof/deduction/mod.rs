//! Finding natural deductions, by search or by hand.
//!
//! Tactics on the standard rules find a proof of any valid argument. For a course's own rules, a search for the
//! shortest proof comes first, and where that gives up the standard proof is translated.

mod application;
mod builder;
mod by_hand;
mod by_rules;
mod derivation;
mod forecast;
mod goal;
mod layout;
mod model_answer;
mod monotone;
mod plan;
mod search;
mod shortest;
mod standard;
mod tactics;
mod translation;
mod universe;

pub use application::{Request, Side};
pub use by_hand::{Move, Moves, OpenGoal, Progress, ProofByHand};
pub use model_answer::{CourseRules, Lack};
pub use monotone::monotone;
pub use search::prove;
pub use tactics::Verb;
