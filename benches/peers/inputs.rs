//! The benchmark's input files, made afresh in a temporary folder.

use itertools::Itertools;

pub struct Inputs(tempfile::TempDir);

impl Inputs {
    pub fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }

    /// Writes a file, and gives its path.
    pub fn write(&self, name: &str, content: &str) -> String {
        let path = self.0.path().join(name);
        std::fs::write(&path, content).expect("room for an input");
        path.display().to_string()
    }

    fn dimacs(&self, name: &str, variables: i64, clauses: &[Vec<i64>]) -> String {
        let body = clauses.iter().map(|clause| format!("{} 0\n", clause.iter().join(" "))).join("");
        self.write(name, &format!("p cnf {variables} {}\n{body}", clauses.len()))
    }

    /// The negation of a chain of implications.
    pub fn chain_clauses(&self, n: i64) -> String {
        let links = (1..n).map(|i| vec![-i, i + 1]);
        self.dimacs("chain.cnf", n, &[vec![1]].into_iter().chain(links).chain([vec![-n]]).collect_vec())
    }

    pub fn typed_chain(&self, command: &str, n: usize) -> String {
        let links = (1..n).map(|i| format!("(P{i} ==> P{})", i + 1)).join(" & ");
        self.write("chain.txt", &format!("{command} P1 & {links} ==> P{n}\n"))
    }

    /// A clause for each row, and one for each pair of squares that attack each other.
    pub fn queens(&self, n: i64) -> String {
        let attacks =
            |&[a, b]: &[i64; 2]| a / n == b / n || a % n == b % n || (a / n - b / n).abs() == (a % n - b % n).abs();
        let pairs = (0..n * n).array_combinations().filter(attacks).map(|[a, b]| vec![-a - 1, -b - 1]);
        self.dimacs(
            "queens.cnf",
            n * n,
            &(0..n).map(|row| (row * n + 1..=row * n + n).collect()).chain(pairs).collect_vec(),
        )
    }

    pub fn exported(&self, formula: &str) -> String {
        let done = std::process::Command::new(super::PONENS)
            .args(["-e", &format!("export {formula}")])
            .output()
            .expect("ponens runs");
        self.write("exported.cnf", &String::from_utf8_lossy(&done.stdout))
    }
}
