//! The part of an answer that programs read. Formulas are printed, and rows listed, only if it is asked for.

use std::borrow::Cow;
use std::rc::Rc;

use super::Table;
use crate::formula::{Atom, Id, Literal, Model, Position};

#[derive(Default)]
pub enum Data {
    #[default]
    Null,
    Bool(bool),
    Number(serde_json::Number),
    Text(String),
    /// Text that is JSON already.
    Json(String),
    Formula(Id),
    Literal(Literal),
    Model(Model),
    List(Vec<Data>),
    Object(Vec<(Cow<'static, str>, Data)>),
    Table(Rc<Table>),
    Models(Rc<Table>),
}

impl Data {
    pub fn list<T: Into<Data>>(items: impl IntoIterator<Item = T>) -> Data {
        Data::List(items.into_iter().map(Into::into).collect())
    }

    /// A number that may have a fraction. A whole one is written with none.
    pub fn decimal(number: f64) -> Data {
        let whole = (number.fract() == 0.0).then(|| (number as i64).into());
        whole.or(serde_json::Number::from_f64(number)).map_or(Data::Null, Data::Number)
    }

    pub fn object<K: Into<Cow<'static, str>>>(fields: impl IntoIterator<Item = (K, Data)>) -> Data {
        Data::Object(fields.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }
}

macro_rules! data_from {
    ($($from:ty => $convert:expr,)*) => {$(
        impl From<$from> for Data {
            fn from(value: $from) -> Data {
                ($convert)(value)
            }
        }
    )*};
}

data_from! {
    bool => Data::Bool,
    usize => |number: usize| Data::Number(number.into()),
    i32 => |number: i32| Data::Number(number.into()),
    String => Data::Text,
    &str => |text: &str| Data::Text(text.into()),
    Id => Data::Formula,
    Atom => |atom| Data::Literal(Literal { atom, value: true }),
    Literal => Data::Literal,
    Model => Data::Model,
    &Position => |position: &Position| Data::list(position.0.iter().copied()),
}

impl<T: Into<Data>> From<Option<T>> for Data {
    fn from(value: Option<T>) -> Data {
        value.map_or(Data::Null, Into::into)
    }
}
