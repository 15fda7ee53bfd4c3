//! The notices that the licences of other people's code require, gathered from the crates that a build links.
//!
//! The build scripts of both the program and the page use this file.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// What the names of files with a licence or a notice start with.
const NOTICE_FILES: [&str; 6] = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE"];

/// The folders of a crate that hold none of the code that is linked.
const UNLINKED_FOLDERS: [&str; 6] = ["tests", "test", "benches", "examples", "fuzz", "doc"];

struct Crate {
    name: String,
    version: String,
    licence: String,
    repository: String,
}

/// The crates that the package which is being built links, for its target and its features.
fn linked_crates() -> Result<Vec<Crate>> {
    let mut tree = Command::new(env::var("CARGO")?);
    tree.args(["tree", "--frozen", "--edges", "normal,no-proc-macro", "--prefix", "none", "--format", "{p}|{l}|{r}|"]);
    tree.args(["--package", &env::var("CARGO_PKG_NAME")?, "--target", &env::var("TARGET")?]);
    tree.args(["--no-default-features", "--features", &env::var("CARGO_CFG_FEATURE").unwrap_or_default()]);
    let output = tree.output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).replace('\n', " ").into());
    }
    // A line is like `itoa v1.0.19|MIT OR Apache-2.0|https://github.com/dtolnay/itoa|`.
    let read = |line: &str| {
        let [package, licence, repository, _] = line.split('|').collect::<Vec<_>>()[..] else { return None };
        let (name, version) = package.split_once(" v")?;
        Some([name, version, licence, repository].map(String::from))
    };
    let lines: BTreeSet<[String; 4]> = String::from_utf8(output.stdout)?.lines().filter_map(read).collect();
    let others = lines.into_iter().filter(|[name, ..]| !name.starts_with("ponens"));
    Ok(others.map(|[name, version, licence, repository]| Crate { name, version, licence, repository }).collect())
}

/// The entries of a folder in the order of their names.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let paths: BTreeSet<PathBuf> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.into_iter().collect()
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl Crate {
    /// The folder that Cargo has unpacked it into.
    fn source(&self) -> Result<PathBuf> {
        let home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
        let registries = entries(&home.unwrap_or_default().join("registry/src"));
        let mut places = registries.iter().map(|registry| registry.join(format!("{}-{}", self.name, self.version)));
        Ok(places
            .find(|place| place.is_dir())
            .ok_or(format!("the source of {} is not in Cargo's registry", self.name))?)
    }

    /// The texts of its notices, and of those in its folders, where a crate keeps the C++ that it wraps.
    fn notices(&self) -> Result<Vec<String>> {
        let mut files = entries(&self.source()?);
        let linked = files.iter().filter(|folder| !UNLINKED_FOLDERS.contains(&&*file_name(folder)));
        files.extend(linked.flat_map(|folder| entries(folder)).collect::<Vec<_>>());
        let name = |file: &PathBuf| file_name(file).to_uppercase();
        files.retain(|file| file.is_file() && NOTICE_FILES.iter().any(|start| name(file).starts_with(start)));
        // Where the user may choose between MIT's licence and Apache's, ponens takes MIT's, which is its own.
        let may_choose = self.licence.contains("MIT") && (self.licence.contains(" OR ") || self.licence.contains('/'));
        if may_choose && files.iter().any(|file| name(file).contains("MIT")) {
            files.retain(|file| !name(file).contains("APACHE"));
        }
        if files.is_empty() {
            return self.notices_in_source();
        }
        let text = |file: &PathBuf| Ok(String::from_utf8_lossy(&fs::read(file)?).replace('\r', "").trim().to_owned());
        files.iter().map(text).collect()
    }

    /// A crate with no such file, as BatSat is, has its notice in a comment `/* ... */` at the top of its source files.
    fn notices_in_source(&self) -> Result<Vec<String>> {
        let notice = |file: PathBuf| {
            let source = fs::read_to_string(file).ok()?;
            let (comment, _) = source.strip_prefix("/*")?.split_once("*/")?;
            Some(comment[comment.find("Copyright")?..].trim_end_matches('*').trim().to_owned())
        };
        let notices: BTreeSet<String> = entries(&self.source()?.join("src")).into_iter().filter_map(notice).collect();
        if notices.is_empty() {
            println!("cargo::warning=the crate {} has no notice of its licence", self.name);
        }
        Ok(notices.into_iter().collect())
    }
}

/// The licence of ponens, which is in the folder `root`, and then each crate with its notices. A text that several crates
/// share stands once.
pub fn gather(root: &Path) -> Result<String> {
    let own = fs::read_to_string(root.join("LICENSE"))?;
    let mut out = format!(
        "ponens\n\n{}\n\nIt is built with Rust's standard library, copyright The Rust Project Contributors, under the same \
         MIT\nlicence, and with these crates:\n\n",
        own.trim()
    );
    let mut holders = BTreeMap::<String, Vec<String>>::new();
    for linked in linked_crates()? {
        out += &format!("{} {}: {}, {}\n", linked.name, linked.version, linked.licence, linked.repository);
        for text in linked.notices()? {
            holders.entry(text).or_default().push(linked.name.clone());
        }
    }
    let sections: BTreeSet<_> = holders.into_iter().map(|(text, names)| (names, text)).collect();
    for (names, text) in sections {
        out += &format!("\n==== {} ====\n\n{text}\n", names.join(", "));
    }
    Ok(out)
}
