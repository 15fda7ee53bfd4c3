//! The covering matrix: a row for each valuation to cover, and a column for each prime implicant.

pub struct Matrix {
    /// For each row the columns that cover it, sorted, and the other way round.
    pub rows: Vec<Vec<usize>>,
    pub columns: Vec<Vec<usize>>,
}

impl Matrix {
    pub fn new(rows: Vec<Vec<usize>>, columns: usize) -> Self {
        let mut by_column = vec![Vec::new(); columns];
        for (row, members) in rows.iter().enumerate() {
            for &column in members {
                by_column[column].push(row);
            }
        }
        Self { rows, columns: by_column }
    }

    /// The groups of rows that share no column with the others. Each can be covered on its own.
    pub fn components(&self) -> Vec<Matrix> {
        let (mut components, mut met) = (Vec::new(), vec![false; self.rows.len()]);
        for start in 0..self.rows.len() {
            let (mut pending, mut rows) = (vec![start], Vec::new());
            while let Some(row) = pending.pop() {
                if !std::mem::replace(&mut met[row], true) {
                    rows.push(self.rows[row].clone());
                    let neighbours = self.rows[row].iter().flat_map(|&column| &self.columns[column]);
                    pending.extend(neighbours.filter(|&&other| !met[other]));
                }
            }
            if !rows.is_empty() {
                components.push(Matrix::new(rows, self.columns.len()));
            }
        }
        components
    }
}
