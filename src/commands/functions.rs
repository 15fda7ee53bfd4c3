//! The built-in functions, which give formulas and graphs.

use crate::error::{Error, Result};
use crate::logic::{Form, Steps, normal_form};
use crate::puzzles;
use crate::syntax::{Argument, Context, Value};
use crate::words::counted;

pub struct Function {
    pub name: &'static str,
    /// The parameters' names.
    pub parameters: &'static [&'static str],
    run: fn(&mut Context, &[Argument]) -> Result<Value>,
}

pub const FUNCTIONS: &[Function] = &[
    Function { name: "nnf", parameters: &["F"], run: |context, arguments| convert(context, arguments, Form::Nnf) },
    Function { name: "cnf", parameters: &["F"], run: |context, arguments| convert(context, arguments, Form::Cnf) },
    Function { name: "dnf", parameters: &["F"], run: |context, arguments| convert(context, arguments, Form::Dnf) },
    Function {
        name: "if-chain",
        parameters: &["n"],
        run: |context, arguments| {
            puzzles::if_chain(context.formulas, context.budget, arguments[0].size(1)?).map(Value::Formula)
        },
    },
];

impl Function {
    pub fn synopsis(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
}

pub fn call(context: &mut Context, name: &str, arguments: &[Argument]) -> Result<Value> {
    let function = FUNCTIONS.iter().find(|function| function.name == name);
    let function = function.ok_or_else(|| Error::usage(format!("there is no function `{name}`")))?;
    if arguments.len() != function.parameters.len() {
        let (wanted, given) = (counted(function.parameters.len(), "argument"), arguments.len());
        return Err(Error::usage(format!("`{name}` takes {wanted}, but has {given} here"))
            .hint(format!("write {}", function.synopsis())));
    }
    (function.run)(context, arguments)
}

fn convert(context: &mut Context, arguments: &[Argument], form: Form) -> Result<Value> {
    let root = arguments[0].formula(context)?;
    normal_form(context.formulas, context.budget, root, form, &mut Steps::unwatched()).map(Value::Formula)
}
