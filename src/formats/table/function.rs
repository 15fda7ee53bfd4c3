//! The function that a table shows: which columns are its inputs, and which one is its value.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Column, Layout, Role, Row, Table, Value};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formats::Source;
use crate::formula::{plain_name, spelling};
use crate::grammar::{Rule, is_exactly, is_keyword};
use crate::syntax::unquote;
use crate::words::{clipped, counted, listed};
use crate::written::has_sign;

pub struct TableFunction {
    /// The atoms' names, as they are spelled in a formula.
    pub atoms: Vec<String>,
    /// The atoms' values in each row where the function is true.
    pub true_rows: Vec<Vec<bool>>,
    /// The same for the rows whose value is an `x`.
    pub dont_care_rows: Vec<Vec<bool>>,
}

impl Column {
    fn is_formula(&self) -> bool {
        let is_atom = is_exactly(Rule::quoted, &self.title) || is_exactly(Rule::atom, &self.title);
        let has_connective = has_sign(&self.title)
            || self.title.contains(['\'', '’'])
            || self.title.contains(' ') && self.title.split(' ').any(is_keyword);
        matches!(self.role, Role::Inner | Role::Main) || !is_atom && has_connective
    }

    fn atom(&self) -> String {
        match &self.title {
            title if is_exactly(Rule::quoted, title) => spelling(&unquote(title)),
            title if is_exactly(Rule::atom, title) => spelling(&plain_name(title)),
            title => spelling(title),
        }
    }
}

impl Table {
    /// The function in the last column, or under the main connective of the last formula. Notes say which was taken.
    pub fn function(&self, source: Source, budget: &Budget, notes: &mut Vec<String>) -> Result<TableFunction> {
        let is_output = |column: &Column| matches!(column.role, Role::Whole | Role::Main);
        let output = self.columns.iter().rposition(is_output).filter(|_| self.columns.len() > 1);
        let output =
            output.ok_or_else(|| Error::file(format!("{} has only one column of truth values", source.name)))?;
        let inputs = self.inputs(output);
        let atoms = inputs.iter().map(|&input| self.columns[input].atom()).collect_vec();
        if let Some(twice) = atoms.iter().duplicates().next() {
            return Err(Error::file(format!("{} has two columns for {}", source.name, clipped(twice))));
        }
        let is_sign = |title: &&str| has_sign(title) && !title.contains(|c: char| c.is_alphanumeric() || c == '"');
        if let Some(sign) = inputs.iter().map(|&input| &*self.columns[input].title).find(is_sign) {
            let error =
                Error::file(format!("{} has the title `{}` where an atom has to be", source.name, clipped(sign)));
            return Err(error.with_hint("give each atom a column, or write a corner such as p\\q"));
        }
        let repeats = self.repeats(&inputs);
        let (mut seen, mut true_rows, mut dont_care_rows) = (FxHashMap::default(), Vec::new(), Vec::new());
        for row in &self.rows {
            let in_row = |error| source.error_at(row.line, error);
            let value =
                self.check_repeats(row, &repeats).and_then(|()| self.output_value(row, output)).map_err(in_row)?;
            for valuation in self.valuations(row, &inputs).map_err(in_row)? {
                budget.allow_nodes(inputs.len() * seen.len()).and_then(|()| budget.spend(inputs.len()))?;
                match seen.insert(valuation.clone(), (value, row.line)) {
                    None if value == Value::DontCare => dont_care_rows.push(valuation),
                    None => true_rows.extend((value == Value::Truth(true)).then_some(valuation)),
                    Some((same, _)) if same == value => {}
                    Some((_, earlier)) => {
                        let error =
                            Error::file(format!("this row has the same values as line {earlier}, but another result"));
                        return Err(in_row(error.with_hint("a truth table has the formula in its last column")));
                    }
                }
            }
        }
        notes.extend(self.notes(source.name, &inputs, output, &atoms));
        if u32::try_from(inputs.len()).ok().and_then(|inputs| 1usize.checked_shl(inputs)) != Some(seen.len()) {
            notes.push(format!(
                "{} has only {}; the formula is false in the others",
                source.name,
                counted(seen.len(), "row")
            ));
        }
        Ok(TableFunction { atoms, true_rows, dont_care_rows })
    }

    fn notes(&self, name: &str, inputs: &[usize], output: usize, atoms: &[String]) -> Vec<String> {
        let (over, title) = (listed(atoms, "and"), clipped(&self.columns[output].title));
        let others = (0..output).filter(|index| !inputs.contains(index)).map(|index| &self.columns[index]);
        let others = others.filter(|other| other.role == Role::Whole && !other.is_formula()).collect_vec();
        let has_other_outputs = !others.is_empty() && self.layout == Layout::Titled;
        let taken = match (self.layout, self.columns[output].role) {
            (Layout::Map, _) => "a Karnaugh map".to_owned(),
            (_, Role::Main) => format!("a truth table: the values under the main connective of {title}"),
            _ if has_other_outputs => format!("a truth table: its last column, {title}"),
            _ => "a truth table: its last column".to_owned(),
        };
        let mut notes = vec![format!("{name} is read as {taken}, as a formula of {}", clipped(&over))];
        if has_other_outputs {
            let titles = listed(others.iter().map(|other| &other.title), "and");
            notes.push(format!("left out as working or as other outputs: {}", clipped(&titles)));
        }
        if self.layout == Layout::Map && self.rows.iter().any(|row| row.cells[output].value == Value::Blank) {
            notes.push("an empty cell of the map is read as 0".into());
        }
        notes
    }

    /// The indices of the columns that are atoms.
    fn inputs(&self, output: usize) -> Vec<usize> {
        if self.columns.iter().any(|column| column.role == Role::Atom) {
            self.inline_inputs()
        } else {
            self.inputs_before(output)
        }
    }

    /// Where values stand under a formula's atoms, the inputs are the first column of each atom.
    fn inline_inputs(&self) -> Vec<usize> {
        let is_constant = |index: usize| {
            let title = &*self.columns[index].title;
            // `T` and `F` are constants under some courses, and then have one value throughout.
            is_exactly(Rule::any_constant, title)
                || is_exactly(Rule::integer, title)
                || matches!(title, "T" | "F") && self.rows.iter().map(|row| row.cells[index].value).all_equal()
        };
        let first_inline = self.columns.iter().take_while(|column| column.role == Role::Whole).count();
        let is_atom = |&index: &usize| {
            let column = &self.columns[index];
            (index < first_inline || column.role == Role::Atom) && !column.is_formula() && !is_constant(index)
        };
        (0..self.columns.len()).filter(is_atom).unique_by(|&index| &self.columns[index].title).collect()
    }

    /// The inputs among the columns before the output: those before the divide, or else the first ones, as many as
    /// run through all their valuations.
    fn inputs_before(&self, output: usize) -> Vec<usize> {
        let all = (0..output).collect_vec();
        let atomic = all.iter().copied().filter(|&index| index == 0 || !self.columns[index].is_formula()).collect_vec();
        // A bar parts the inputs from the outputs only if the columns to its left have a valuation for each row.
        // In `S | A B F` with eight rows they have not.
        if let Some(divide) = self.divide.filter(|&divide| divide >= self.rows.len().ilog2() as usize) {
            let inputs = atomic.iter().copied().filter(|&index| index < divide).collect_vec();
            return if inputs.len() < self.rows.len().ilog2() as usize { all[..divide].to_vec() } else { inputs };
        }
        // A table may list only its true rows, whose first columns may then run through all valuations by chance.
        let is_selection = self.layout == Layout::Titled
            && atomic == all
            && !self.columns[output].is_formula()
            && self.rows.iter().map(|row| row.cells[output].value).all_equal();
        let complete =
            [&all, &atomic].into_iter().filter(|_| !is_selection).find_map(|columns| self.running_through(columns));
        complete.unwrap_or_else(|| {
            atomic
                .into_iter()
                .enumerate()
                .take_while(|(position, index)| position == index)
                .map(|(_, index)| index)
                .collect()
        })
    }

    /// The first of these columns, if the rows have each of their valuations once.
    fn running_through(&self, columns: &[usize]) -> Option<Vec<usize>> {
        let first = columns
            .get(..self.rows.len().ilog2() as usize)
            .filter(|first| !first.is_empty() && self.rows.len().is_power_of_two())?;
        let bit = |row: &Row, index: usize| {
            if let Value::Truth(value) = row.cells[index].value { Some(u64::from(value)) } else { None }
        };
        let number = |row: &Row| first.iter().try_fold(0, |number, &index| Some(2 * number + bit(row, index)?));
        let numbers: FxHashSet<u64> = self.rows.iter().map(number).collect::<Option<_>>()?;
        (numbers.len() == self.rows.len()).then(|| first.to_vec())
    }

    /// Each column under an atom of an inline formula, with the input that it has to agree with.
    fn repeats(&self, inputs: &[usize]) -> Vec<[usize; 2]> {
        let input = |index: usize| inputs.iter().find(|&&input| self.columns[input].title == self.columns[index].title);
        self.columns
            .iter()
            .positions(|column| column.role == Role::Atom)
            .filter_map(|index| Some([*input(index)?, index]))
            .collect()
    }

    fn check_repeats(&self, row: &Row, repeats: &[[usize; 2]]) -> Result<()> {
        let differs = |&&[input, repeat]: &&[usize; 2]| {
            ![row.cells[input].value, Value::Blank].contains(&row.cells[repeat].value)
        };
        let Some(&[input, repeat]) = repeats.iter().find(differs) else { return Ok(()) };
        let (title, [first, second]) =
            (clipped(&self.columns[input].title), [input, repeat].map(|index| row.cells[index].position));
        Err(Error::file(format!("{title} has one value in column {first} of this row, and another in column {second}")))
    }

    fn lacks_value(&self, row: &Row, column: usize) -> Error {
        Error::file(format!(
            "column {} of this row, under {}, has no value",
            row.cells[column].position,
            clipped(&self.columns[column].title)
        ))
    }

    /// A truth value or a don't-care. Only a map may leave a cell empty, which then is 0.
    fn output_value(&self, row: &Row, column: usize) -> Result<Value> {
        match row.cells[column].value {
            Value::Blank if self.layout == Layout::Map => Ok(Value::Truth(false)),
            Value::Blank => Err(self.lacks_value(row, column).with_hint("write T and F, or 1 and 0")),
            value => Ok(value),
        }
    }

    /// The valuations that a row stands for. An `x` among its inputs stands for both values.
    fn valuations(&self, row: &Row, inputs: &[usize]) -> Result<impl Iterator<Item = Vec<bool>> + use<>> {
        let choices = inputs.iter().map(|&input| match row.cells[input].value {
            Value::Truth(true) => Ok(&[true][..]),
            Value::Truth(false) => Ok(&[false][..]),
            Value::DontCare => Ok(&[false, true][..]),
            Value::Blank => Err(self.lacks_value(row, input)),
        });
        let choices: Vec<&'static [bool]> = choices.try_collect()?;
        Ok(choices.into_iter().map(|values| values.iter().copied()).multi_cartesian_product())
    }
}
