//! Marking a class.

use crate::PONENS;
use crate::inputs::Inputs;
use crate::measure::measure;

const STUDENTS: usize = 500;
const EXERCISES: usize = 5;

/// For each course: an argument, its proof, and a slip that makes a line wrong.
const SHEETS: [(&str, &str, &str, [&str; 2]); 2] = [
    (
        "forallx",
        "P ∨ Q, P → R, Q → S ⊢ R ∨ S",
        "1 | P ∨ Q  PR\n2 | P → R  PR\n3 | Q → S  PR\n4 | | P  AS\n5 | | R  →E 2, 4\n6 | | R ∨ S  ∨I 5\n\
         7 | | Q  AS\n8 | | S  →E 3, 7\n9 | | R ∨ S  ∨I 8\n10 | R ∨ S  ∨E 1, 4-6, 7-9\n",
        ["→E 3", "→E 2"],
    ),
    (
        "hurley",
        "A ⊃ (B • C), ~C ⊢ A ⊃ D",
        "1. A ⊃ (B • C)\n2. ~C  / A ⊃ D\n3. | A  AIP\n4. | B • C  1, 3, MP\n5. | C • B  4, Com\n6. | C  5, Simp\n\
         7. | C • ~C  2, 6, Conj\n8. ~A  3-7, IP\n9. ~A ∨ D  8, Add\n10. A ⊃ D  9, Impl\n",
        ["Com", "Assoc"],
    ),
];

pub fn marking(inputs: &Inputs) {
    println!("\n| course | s | MB |\n|---|--:|--:|");
    let is_wrong = |student: usize, exercise: usize| (student + exercise).is_multiple_of(3);
    for (course, argument, proof, [right, wrong]) in SHEETS {
        let asserts: String =
            (0..EXERCISES).map(|file| format!("assert verify \"{file}.txt\", {argument}\n")).collect();
        let sheet = inputs.write("sheet.txt", &format!("set course {course}\n{asserts}"));
        let mut command = vec![PONENS.into(), "--json".into(), "mark".into(), sheet.clone()];
        for student in 0..STUDENTS {
            let folder = format!("{sheet}-{student}");
            std::fs::create_dir_all(&folder).expect("a folder");
            for exercise in 0..EXERCISES {
                let text = if is_wrong(student, exercise) { proof.replace(right, wrong) } else { proof.into() };
                std::fs::write(format!("{folder}/{exercise}.txt"), text).expect("a file");
            }
            command.push(folder);
        }
        let run = measure(&command, 3).filter(|run| run.lines == STUDENTS).expect("a line for each student");
        assert!(run.output.contains("\"passed\":3,\"failed\":2"), "{}", run.output);
        println!("| {course} | {:.2} | {} |", run.seconds, run.megabytes);
    }
}
