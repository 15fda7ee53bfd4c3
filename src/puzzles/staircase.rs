//! A solution of the N queens that needs no search.

use itertools::Itertools;

/// The column of each row's queen, from 1, for any `n` from 4 up. They go by knight's moves through the even columns
/// and then through the odd ones. For two remainders of `n`, that would put two on a diagonal, and a few change places.
pub fn staircase(n: usize) -> Vec<usize> {
    let [mut even, mut odd] = [2, 1].map(|first| (first..=n).step_by(2).collect_vec());
    match n % 6 {
        2 if n > 2 => {
            odd.swap(0, 1);
            odd[2..].rotate_left(1);
        }
        3 => {
            even.rotate_left(1);
            odd.rotate_left(2);
        }
        _ => {}
    }
    [even, odd].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_queen_attacks_another() {
        for n in 4..200 {
            let columns = staircase(n);
            assert!(columns.iter().copied().sorted().eq(1..=n), "{n}");
            for [(row, column), (other_row, other_column)] in columns.into_iter().enumerate().array_combinations() {
                assert_ne!(row.abs_diff(other_row), column.abs_diff(other_column), "{n}");
            }
        }
    }
}
