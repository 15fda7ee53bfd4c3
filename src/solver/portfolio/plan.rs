//! Which searches suit a set of clauses, and which of them share a thread. It decides the speed, never the verdict.

use std::num::NonZeroUsize;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::learning::{BuiltIn, Teaching};
use super::look_ahead::LookAhead;
use super::search::Search;
use super::walk::Walk;
use crate::budget::Budget;
use crate::cnf::Cnf;
use crate::error::{Error, Result};
use crate::solver::certificate::SharedRecorder;
use crate::solver::engine::{BUILT_IN_CAN_PROVE, Cdcl, Workload};

/// The longest clause that look-ahead takes.
const WIDTH: usize = 7;

/// With more variables than this, look-ahead would not finish.
const LOOK_AHEAD_VARIABLES: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The built-in solver, for one turn and with no simplifying.
    Brief,
    BuiltIn(Workload),
    Teaching,
    LookAhead,
    Walk,
}

impl Method {
    pub fn can_prove(self) -> bool {
        match self {
            Method::Brief | Method::BuiltIn(_) => BUILT_IN_CAN_PROVE,
            Method::Teaching | Method::LookAhead => true,
            Method::Walk => false,
        }
    }

    pub fn start<'a>(
        self,
        cnf: &'a Cnf,
        recorder: Option<SharedRecorder>,
        budget: &Budget,
    ) -> Result<Box<dyn Search + 'a>> {
        let built_in = |workload, conflicts, recorder| -> Result<Box<dyn Search>> {
            Ok(Box::new(BuiltIn { solver: Cdcl::load(cnf, workload, recorder, budget)?, conflicts }))
        };
        Ok(match (self, recorder) {
            (Method::Brief, recorder) => built_in(Workload::SearchFirst, 2000, recorder)?,
            (Method::BuiltIn(workload), recorder) => built_in(workload, 100, recorder)?,
            (Method::Teaching, Some(recorder)) => Box::new(Teaching::new(cnf, recorder, budget)),
            (Method::Walk, _) => Box::new(Walk::new(cnf, budget)),
            (Method::LookAhead, recorder) if width(cnf) <= 3 => Box::new(LookAhead::<3>::new(cnf, recorder, budget)),
            (Method::LookAhead, recorder) if width(cnf) <= 5 => Box::new(LookAhead::<5>::new(cnf, recorder, budget)),
            (Method::LookAhead, recorder) if width(cnf) <= WIDTH => {
                Box::new(LookAhead::<WIDTH>::new(cnf, recorder, budget))
            }
            (Method::Teaching | Method::LookAhead, _) => return Err(Error::solver("this search does not apply")),
        })
    }
}

fn width(cnf: &Cnf) -> usize {
    cnf.clauses().map(<[_]>::len).max().unwrap_or(0)
}

/// Whether the clauses are short and show no structure. Gates and at-most-one constraints leave many binary clauses,
/// and parity constraints leave four or more clauses on the same variables.
fn looks_random(cnf: &Cnf) -> bool {
    if width(cnf) > WIDTH || 10 * cnf.clauses().filter(|clause| clause.len() < 3).count() >= cnf.len() {
        return false;
    }
    let sample = cnf.clauses().take(3000);
    let scopes: FxHashSet<_> =
        sample.clone().map(|clause| clause.iter().map(|lit| lit.var()).sorted().collect_vec()).collect();
    5 * scopes.len() > 2 * sample.len()
}

pub fn suits_look_ahead(cnf: &Cnf) -> bool {
    cnf.variables() <= LOOK_AHEAD_VARIABLES && looks_random(cnf)
}

/// The methods for each thread.
pub fn plan(cnf: &Cnf, threads: NonZeroUsize, needs_proof: bool) -> Vec<Vec<Method>> {
    let simplifying = Method::BuiltIn(Workload::SimplifyFirst);
    let mut methods = if suits_look_ahead(cnf) {
        vec![Method::Walk, Method::LookAhead, simplifying]
    } else if looks_random(cnf) {
        vec![simplifying, Method::Walk]
    } else if !BUILT_IN_CAN_PROVE {
        // BatSat has one way to search.
        vec![simplifying]
    } else if threads.get() == 1 {
        vec![Method::Brief, simplifying]
    } else {
        let workloads = [Workload::SearchFirst, Workload::SimplifyFirst, Workload::RareRestarts];
        workloads.into_iter().map(Method::BuiltIn).take(threads.get()).collect()
    };
    if needs_proof && !BUILT_IN_CAN_PROVE {
        methods.push(Method::Teaching);
        if width(cnf) <= WIDTH && !methods.contains(&Method::LookAhead) {
            methods.push(Method::LookAhead);
        }
    }
    let lanes = methods.len().min(threads.get());
    let lanes = (0..lanes).map(|lane| methods.iter().copied().skip(lane).step_by(lanes).collect_vec());
    // The first thread has a head start, in which look-ahead settles a small problem either way.
    lanes.sorted_by_key(|lane| lane[0] != Method::LookAhead).collect()
}
