//! Truth tables and Karnaugh maps in the layouts that people have them in. ` / ` stands for a line end.

use serde_json::{Value, json};

use crate::formats::assert_cases;
use crate::program::Folder;

#[test]
fn a_truth_table_is_the_formula_of_its_last_column() {
    let tables = [
        "p,q,f / 0,0,1 / 0,1,0 / 1,0,1 / 1,1,1",
        "Week 3;; / ;; / p;q;q ==> p / TRUE;TRUE;TRUE / TRUE;FALSE;TRUE / FALSE;TRUE;FALSE / FALSE;FALSE;TRUE",
        "q p | ~q | p or ~q / ----+---- / T T | F | T / T F | F | F / F T | T | T / F F | T | T",
        "| p | q | p \\| \\~q | / | :-: | :-: | :-: | / | T | T | T | / | T | F | T | / | F | T | F | / | F | F | T |",
        ",p,q,f / 0,0.0,0.0,1.0 / 1,0.0,1.0,0.0 / 2,1.0,0.0,1.0 / 3,1.0,1.0,1.0",
        "p,q,f,minterm / 0,0,1,m0 / 0,1,0,m1 / 1,0,1,m2 / 1,1,1,m3",
        "case,p,q,f,comment / a,T,T,T,as expected / b,T,F,T, / c,F,T,F,the odd one / d,F,F,T,fine",
        "p,q,f,state / -,-,-,- / T,T,T,seen / T,F,T,seen / F,T,F,new / F,F,T,seen",
        "#;p;q;f / 1;0;0;1 / 2;0;1;0 / 3;1;0;1 / 4;1;1;1",
        "# p q f / 0 F F T / 1 F T F / 2 T F T / 3 T T T",
        "p,q,f,Notes / 0,0,1, / 0,1,0, / 1,0,1, / 1,1,1,",
        "p  q  q → p  comment / 0  0  1 / 0  1  0 / 1  0  1 / 1  1  1",
        "# p,q,f / 0,0,1 / 0,1,0 / 1,0,1 / 1,1,1",
        "p,q,¬,(q ∧ ¬p) / T,T,T,F / T,F,T,F / F,T,F,T / F,F,T,F",
        "p,q,¬p ∧ q,→,p / T,T,F,T,T / T,F,F,T,T / F,T,T,F,F / F,F,F,T,F",
        "p,q,f / Y,Y,Y / Y,N,Y / N,Y,N / N,N,Y",
        "p q f / low low high / low high low / high low high / high high high",
        "pq f / 00 1 / 01 0 / 10 1 / 11 1",
        "| $p$ | $q$ | f | / |-|-|-| / | T | T | **T** | / | T | F | **T** | / | F | T | **F** | / | F | F | **T** | /  / So it is contingent.",
        "#,p,q,g,f / 1,0,0,0,1 / 2,0,1,0,0 / 3,1,0,0,1 / 4,1,1,1,1",
    ];
    assert_cases("equiv? FILE, q ==> p", &tables.map(|text| ("t.csv", text, json!(true), "as a truth table")));
    assert_cases(
        "count FILE",
        &[
            ("t.csv", "0,0,1 / 0,1,0 / 1,0,1 / 1,1,1", json!("3"), "a formula of A and B"),
            ("t.csv", "p,q,f / 0,0,0 / 0,1,0 / 1,0,0 / 1,1,0", json!("0"), "a formula of p and q"),
            ("t.csv", "p,q,r,f / 0,0,1,1 / 1,1,1,1 / 1,0,1,0", json!("2"), "only 3 rows"),
            ("t.csv", "p,q,f / 0,0,1 / 0,1,0 / 0,0,0", Value::Null, "t.csv:4: this row has the same values as line 2"),
            ("t.csv", "p,q,f / 0,0,1 / 0,1,X / 1,0,1 / 1,1,1", json!("3"), "the don't-cares ~p & q"),
            ("t.csv", "p,q,f / 0,0,X / 0,1,1 / 1,0,1 / 1,1,1", json!("3"), "the don't-cares"),
            (
                "t.csv",
                "p,q,f / 0,0,1 / 0,1, / 1,0,1 / 1,1,1",
                Value::Null,
                "t.csv:3: column 3 of this row, under f, has no value",
            ),
            ("t.csv", "p,q,f / 0,0,X / 0,1,X / 1,0,1 / 1,1,X", json!("1"), "the don't-cares"),
            ("t.csv", "p,q,f / 0,0, / 0,1, / 1,0, / 1,1,", Value::Null, "t.csv:1: the column f has no value"),
            ("t.csv", "p,q,f / 0,0,1 / #REF!,1,1 / 1,0,1 / 1,1,1", Value::Null, "t.csv:3: `#REF!` is not a truth"),
            ("t.csv", "A,B,C,F / 0,0,1,1 / 0,1,0,1 / 1,0,0,1 / 1,1,1,1", json!("4"), "a formula of A, B and C"),
            ("t.csv", "p,q,g,f / 0,0,1,1 / 0,1,0,0 / 1,0,0,1 / 1,1,1,1", json!("3"), "or as other outputs: g"),
            ("t.csv", "#,p,f / 0,F,T / 1,T,T", json!("2"), "a formula of p"),
            ("t.txt", "u  v  u → v / 0  0  1 / 0  1  1 / 1  0  0 / 1  1  1", json!("3"), "a formula of u and v"),
            ("t.txt", "# copied out of the book / 0 0 1 / 0 1 1 / 1 0 0 / 1 1 1", json!("3"), "a formula of A and B"),
            ("t.txt", "a, b / y, n", json!("1"), ""),
            ("t.txt", "S ==> W / H | L", json!("9"), ""),
            ("t.txt", "u | v / v | w / w | y / y | v", json!("7"), ""),
            ("t.txt", "p v q / h v l / l v w", json!("15"), ""),
            ("t.txt", "c / 1 0 / 2 0 / -1 2 0", json!("1"), ""),
            ("t.txt", "#my file / 1 0", json!("1"), ""),
            ("t.txt", "1 2 3 / 0 / -1 -2 / 0", json!("5"), ""),
            ("t.csv", "v,w,f / 0,0,1 / 0,1,0 / 1,0,1 / 1,1,1", json!("3"), "a formula of v and w"),
            ("t.csv", "Week 3 / p,f / T,T / F,T", json!("2"), "t.csv:1: this is read as a title"),
        ],
    );
}

#[test]
fn a_table_that_ponens_wrote_reads_back() {
    let formula = "(\"it, rains\" ==> Q(1,2)) & ¬é";
    for name in ["t.csv", "t.md", "t.txt", "t.csv.gz"] {
        let lines = format!(
            "set notation unicode\ntable {formula} --steps --out \"{name}\"\nequiv? read(\"{name}\"), {formula}"
        );
        let reply = &Folder::new().pipe(&["--json"], lines).replies()[2];
        assert_eq!(reply["answer"], true, "{name}: {reply}");
    }
}

/// Fails unless each text is read as a table of this formula, with this remark.
fn assert_tables(formula: &str, remark: &'static str, texts: &[&'static str]) {
    let cases: Vec<_> = texts.iter().map(|&text| ("t.txt", text, json!(true), remark)).collect();
    assert_cases(&format!("equiv? FILE, {formula}"), &cases);
}

#[test]
fn any_ruling_and_any_title_of_a_column_will_do() {
    assert_tables(
        "A & ~B",
        "as a truth table",
        &[
            "# exported by a circuit editor /  / A B | Y / ~~~~~~~ / 0 0 | 0 / 0 1 | 0 / 1 0 | 1 / 1 1 | 0",
            "A B | Y / ~~~~~~~ / 0 - | 0 / 1 0 | 1 / 1 1 | 0",
            "+---+---+---+ / | A | B | Y | / +===+===+===+ / | 0 | 0 | 0 | / | 0 | 1 | 0 | / | 1 | 0 | 1 | / | 1 | 1 | 0 | / +---+---+---+",
            "A   B   A and not B / T   T   F / T   F   T / F   T   F / F   F   F",
            "No.  A  B  Y / 0    0  0  0 / 1    0  1  0 / 2    1  0  1 / 3    1  1  0",
            r"\begin{array}{cc|c} / A & B & A \land \neg B \\ \hline / T & T & F \\ / T & F & T \\ / F & T & F \\ / F & F & F / \end{array}",
        ],
    );
    let two_words = "Input A  Input B  Output / 0  0  0 / 0  1  0 / 1  0  1 / 1  1  0";
    assert_tables("\"Input A\" & ~\"Input B\"", "as a truth table", &[two_words]);
    assert_tables("S1 & ~S0", "of S1 and S0", &["S[1..0] | Y / 00 | 0 / 01 | 0 / 10 | 1 / 11 | 0"]);
}

#[test]
fn of_several_outputs_the_last_is_taken_and_the_others_are_named() {
    let adders = [
        "A B | Sum Carry / 0 0 | 0 0 / 0 1 | 1 0 / 1 0 | 1 0 / 1 1 | 0 1",
        "A,B,,Sum,Carry / 0,0,,0,0 / 0,1,,1,0 / 1,0,,1,0 / 1,1,,0,1",
        "A B Sum Carry / 0 0 0 0 / 0 1 1 0 / 1 0 1 0 / 1 1 0 1",
    ];
    assert_tables("A & B", "other outputs: Sum", &adders);
}

#[test]
fn an_inline_table_is_the_column_under_its_main_connective() {
    assert_tables(
        "~(P | Q)",
        "under the main connective",
        &[
            "P Q | ~(P v Q) / T T | F T T T / T F | F T T F / F T | F F T T / F F | T F F F",
            "~ ( P v Q ) / F   T T T / F   T T F / F   F T T / T   F F F",
            "P Q | ~P & ~Q / T T | F F F / T F | F F T / F T | T F F / F F | T T T",
            "| P | Q | ¬ | (P | ∨ | Q) | / |-|-|-|-|-|-| / |T|T|F|T|T|T| / |T|F|F|T|T|F| / |F|T|F|F|T|T| / |F|F|T|F|F|F|",
        ],
    );
}

#[test]
fn a_map_is_read_by_its_headings() {
    assert_tables("p ==> q", "as a Karnaugh map", &[r"p\q 1 0 / 1 1 0 / 0 1 1", r"p\\q 1 0 / 1 1 0 / 0 1 1"]);
    assert_tables(
        "A & ~C | ~A & B",
        "as a Karnaugh map",
        &[
            r"A\BC 00 01 11 10 / 0 0 0 1 1 / 1 1 0 0 1",
            r"A \ B C  00 01 10 11 / 1  1 0 1 0 / 0  0 0 1 1",
            r"A\BC,0,1,11,10 / 0,,,1,1 / 1,1,,,1",
            "     BC / A  00 01 11 10 / 0   0  0  1  1 / 1   1  0  0  1",
            "    B'C' B'C BC BC' / A'  0    0   1  1 / A   1    0   0  1",
            r"AB\C 0 1 / 00 0 0 / 01 1 1 / 11 1 0 / 10 1 0",
            r"AB\C T F / TT F T / TF F T / FT T T / FF F F",
            r"A\BC 00 01 11 10 / 0           1  1 / 1     1        1",
        ],
    );
}

#[test]
fn a_table_whose_titles_and_cells_do_not_line_up_is_refused() {
    let cases = [
        ("p q r f / 0 0 1 / 0 1 0 / 1 0 1 / 1 1 1", "t.txt:1: these titles do not line up"),
        ("Input A Input B Output / 0 0 0 / 0 1 0 / 1 0 0 / 1 1 1", "t.txt:1: these titles do not line up"),
        ("p q f / 0 0 1 / 0 1 / 1 0 1 / 1 1 1", "t.txt:3: this row has 2 values"),
        ("p q f / 0 0 1 / 0 1 0 / and then / 1 0 1 / 1 1 1", "t.txt:4: this line is no row"),
        ("p,q,f / #REF!,0,1 / 0,1,0 / 1,0,1 / 1,1,1", "t.txt:2: `#REF!` is not a truth value"),
        ("p,q,door / 0,0,open / 0,1,shut / 1,0,shut / 1,1,open", "t.txt:2: `open` is not a truth value"),
        ("| ab | 0 | 1 | / |-|-|-| / | 0 | 1 | 0 | / | 1 | 1 | 0 |", "t.txt:1: this Karnaugh map does not name"),
        ("a | b | f / 0 | 1 |  / 1 | 0 | ", "t.txt:1: the column f has no value"),
        ("p,q,f / T,T,T / T,F,F / F,T,T / F,F,V", "t.txt:5: this row has `V` where another has `T`"),
        ("→ | T F / T | T F / F | T T", "the title `→` where an atom has to be"),
        ("p p f / 0 0 1 / 0 1 0 / 1 0 1 / 1 1 1", "two columns for p"),
        ("P Q | P & Q / T T | T T T / T F | F F F / F T | F F T / F F | F F F", "t.txt:3: P has one value in column 1"),
        (r"A\BC 00 01 11 10 / 0 0 0 1 / 1 1 0 0 1", "t.txt:2: this row has 3 values"),
        (r"A\B 00 01 11 10 / 0 0 0 1 1 / 1 1 0 0 1", "t.txt:1: this Karnaugh map does not name an atom"),
        (r"AB\C 0 1 / 00 0 0 / 01 1 1 / 11 1 0 / 11 1 0", "one heading for each valuation"),
    ];
    assert_cases("count FILE", &cases.map(|(text, reason)| ("t.txt", text, Value::Null, reason)));
}
