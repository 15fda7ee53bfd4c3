//! Answers and errors as one line of JSON each. Formulas are always in the ASCII spelling.

use std::ops::ControlFlow;

use super::Origin;
use crate::answer::{Answer, Data};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formula::{Formulas, Notation, Printer};
use crate::words::grouped;

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub fn error_json(error: &Error, origin: Origin) -> String {
    let (line, column) = origin.input.line_and_column(error);
    let mut details =
        serde_json::json!({"kind": error.kind().name(), "message": error.to_string(), "line": line, "column": column});
    for (key, value) in [("file", origin.file), ("hint", error.hint())] {
        if let Some(value) = value {
            details[key] = value.into();
        }
    }
    format!("{{\"ok\":false,\"error\":{details}}}\n")
}

/// A reply being written. It is kept until it is whole, since a failure must not leave half a line.
pub struct Reply<'a> {
    printer: Printer<'a>,
    /// The most rows or models to give.
    limit: usize,
    text: String,
    values: usize,
    characters: usize,
}

impl<'a> Reply<'a> {
    pub fn write(
        command: &str,
        answer: &Answer,
        notes: &[String],
        formulas: &'a Formulas,
        budget: &'a Budget,
        limit: usize,
    ) -> Result<String> {
        let printer = Printer { formulas, notation: Notation::Ascii, budget };
        let text = format!("{{\"ok\":true,\"command\":{},\"answer\":", string(command));
        let mut reply = Reply { printer, limit, text, values: 0, characters: 0 };
        reply.data(&answer.data)?;
        let notes = (!notes.is_empty()).then(|| ("notes", Data::list(notes.iter().cloned())));
        for (name, data) in answer.fields.iter().chain(&notes) {
            reply.text += &format!(",\"{name}\":");
            reply.data(data)?;
        }
        Ok(reply.text + "}\n")
    }

    fn count(&mut self, values: usize) -> Result<()> {
        let budget = self.printer.budget;
        self.values = self.values.saturating_add(values);
        if self.values > budget.limits.json {
            let message =
                format!("this reply would pass the limit of {} JSON values (max-json)", grouped(budget.limits.json));
            return Err(
                Error::limit(message).with_hint("--limit N gives fewer, and --out \"file.csv\" streams them all")
            );
        }
        budget.spend(values)
    }

    /// Writes items between brackets.
    fn sequence<T>(
        &mut self,
        brackets: [char; 2],
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.text.push(brackets[0]);
        for item in items {
            write(self, item)?;
            self.text.push(',');
        }
        self.close(brackets[1]);
        Ok(())
    }

    fn close(&mut self, bracket: char) {
        if self.text.ends_with(',') {
            self.text.pop();
        }
        self.text.push(bracket);
    }

    /// Writes truth values, each after its key.
    fn truth_values<'k>(&mut self, brackets: [char; 2], pairs: impl Iterator<Item = (&'k str, bool)>) -> Result<()> {
        self.sequence(brackets, pairs, |reply, (key, value)| {
            reply.text.extend([key, if value { "true" } else { "false" }]);
            Ok(())
        })
    }

    fn data(&mut self, data: &Data) -> Result<()> {
        let Printer { formulas, budget, .. } = self.printer;
        let key = |atom| string(formulas.name(atom)) + ":";
        self.count(1)?;
        match data {
            Data::Null => self.text += "null",
            Data::Bool(value) => self.text += &value.to_string(),
            Data::Number(number) => self.text += &number.to_string(),
            Data::Text(text) => self.text += &string(text),
            Data::Json(json) => self.text += json,
            Data::Literal(literal) => self.text += &string(&self.printer.literal(*literal)),
            Data::Formula(id) => {
                let printed = self.printer.print(*id)?;
                self.characters += printed.chars().count();
                budget.allow_characters(self.characters)?;
                self.text += &string(&printed);
            }
            Data::Model(model) => {
                let keys: Vec<String> = model.0.iter().map(|pair| key(pair.atom)).collect();
                self.truth_values(['{', '}'], keys.iter().map(String::as_str).zip(model.values()))?;
            }
            Data::List(items) => self.sequence(['[', ']'], items, Self::data)?,
            Data::Object(fields) => self.sequence(['{', '}'], fields, |reply, (key, value)| {
                reply.text += &(string(key) + ":");
                reply.data(value)
            })?,
            Data::Table(table) => {
                let truth = &table.truth;
                let rows = truth.rows().min(self.limit as u64);
                self.count((rows as usize).saturating_mul(truth.atoms.len() + truth.columns.len()))?;
                let columns =
                    truth.atoms.iter().map(|&atom| formulas.atom_node(atom)).chain(truth.columns.iter().copied());
                self.text += "{\"columns\":";
                self.data(&Data::list(columns))?;
                self.text += ",\"rows\":[";
                truth.for_each_block(budget, |block| {
                    for offset in (0..u64::from(block.rows)).take_while(|offset| block.first_row + offset < rows) {
                        let results = block.columns.iter().map(|word| word >> offset & 1 == 1);
                        self.truth_values(
                            ['[', ']'],
                            truth.valuation(block.first_row + offset).chain(results).map(|value| ("", value)),
                        )?;
                        self.text.push(',');
                    }
                    Ok(if block.first_row < rows { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
                })?;
                self.close(']');
                self.text.push('}');
            }
            Data::Models(listing) => {
                let keys: Vec<String> = listing.atoms.iter().map(|&atom| key(atom)).collect();
                self.text.push('[');
                listing.for_each(budget, self.limit, |values| {
                    self.count(values.len())?;
                    self.truth_values(['{', '}'], keys.iter().map(String::as_str).zip(values.iter().copied()))?;
                    self.text.push(',');
                    Ok(ControlFlow::Continue(()))
                })?;
                self.close(']');
            }
        }
        Ok(())
    }
}
