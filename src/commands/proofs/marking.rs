//! The answer to "is this student's work right?".

use itertools::Itertools;

use crate::answer::{Answer, Block, Data, Role};
use crate::proof::feedback::Mistake;

/// A yes if there are no mistakes, and else each wrong line. Up to `limit` of them are shown.
pub fn marked(mut mistakes: Vec<Mistake>, limit: usize) -> Answer {
    mistakes.sort_by_key(|mistake| mistake.line);
    mistakes.dedup_by(|second, first| {
        let is_same_line = first.line == second.line;
        if is_same_line {
            first.reason += &format!("; also, {}", second.reason);
            first.model = first.model.take().or(second.model.take());
        }
        is_same_line
    });
    let fields = |Mistake { line, reason, model, .. }: &Mistake| {
        let model = model.clone().map(|model| ("model", model.into()));
        [("line", Data::from(*line)), ("reason", reason.as_str().into())].into_iter().chain(model).collect_vec()
    };
    let mut answer = Answer::new(mistakes.is_empty());
    answer.fields.extend(mistakes.first().into_iter().flat_map(fields));
    for Mistake { line, file_line, reason, model } in mistakes.iter().take(limit) {
        let mut blocks =
            vec![Block::Line(Role::No.says(format!("line {line} is wrong")).and(": ").and(reason.as_str()))];
        blocks.extend(model.clone().map(|model| Block::Model { label: "  counterexample", model }));
        answer.blocks.push(Block::About { file_line: *file_line, blocks });
    }
    answer.blocks.extend((mistakes.len() > limit).then_some(Block::More("wrong lines")));
    answer.field("errors", Data::list(mistakes.iter().map(|mistake| Data::object(fields(mistake)))))
}
