//! The solvers that do the hard work: one that is built in, and any other program.

mod backend;
mod cdcl;
mod external;

cfg_select! {
    all(feature = "cadical", not(target_env = "msvc")) => {
        #[cfg(test)]
        mod batsat;
        mod cadical;
        mod tracer;

        pub use cadical::steering_variables;
        use cadical::Cadical as BuiltIn;
    }
    _ => {
        mod batsat;

        use self::batsat::Batsat as BuiltIn;

        /// The variables of the environment that the solver would heed: none.
        pub fn steering_variables() -> Vec<(String, std::ffi::OsString)> {
            Vec::new()
        }
    }
}

pub use backend::{Verdict, Workload};
pub use cdcl::{BUILT_IN_CAN_PROVE, BUILT_IN_SOLVER, Cdcl};
pub use external::External;
