//! The inner loops of the exact transform, written once for every kind of vector.
//!
//! They use no closure that computes: one that is not inlined would lose the caller's instructions.

use super::lanes::{LANES, Lanes, Row};
use super::residues::{product, root};

/// The rows of the shortest polynomial: a square of residues.
pub(in crate::sumset) const LEAF_ROWS: usize = LANES;

/// A bounded piece of a transform.
pub(in crate::sumset) enum Step<'s> {
    /// Turns matching parts of the two halves of a node into the same parts of its two children.
    Split { low: &'s mut [Row], high: &'s mut [Row], node: usize },
    /// The transpose of a split.
    Join { low: &'s mut [Row], high: &'s mut [Row], node: usize },
    /// Splits both down to single residues, multiplies those into `target`, and joins it up again.
    Multiply { target: &'s mut [Row], factor: &'s mut [Row], node: usize },
}

impl Step<'_> {
    #[inline(always)]
    pub fn run<L: Lanes>(self) {
        match self {
            Self::Split { low, high, node } => split_rows(low, high, L::repeat(root(node))),
            Self::Join { low, high, node } => join_rows(low, high, L::repeat(root(node))),
            Self::Multiply { target, factor, node } => multiply::<L>(target, factor, node),
        }
    }
}

#[inline(always)]
fn split<L: Lanes>(low: L, high: L, root: L) -> (L, L) {
    let turned = high.times(root);
    (low.plus(turned), low.minus(turned))
}

#[inline(always)]
fn join<L: Lanes>(low: L, high: L, root: L) -> (L, L) {
    (low.plus(high), low.minus(high).times(root))
}

#[inline(always)]
fn split_rows<L: Lanes>(low: &mut [Row], high: &mut [Row], root: L) {
    for (low, high) in low.iter_mut().zip(high) {
        let (first, second) = split(L::load(*low), L::load(*high), root);
        (*low, *high) = (first.row(), second.row());
    }
}

#[inline(always)]
fn join_rows<L: Lanes>(low: &mut [Row], high: &mut [Row], root: L) {
    for (low, high) in low.iter_mut().zip(high) {
        let (first, second) = join(L::load(*low), L::load(*high), root);
        (*low, *high) = (first.row(), second.row());
    }
}

#[inline(always)]
fn multiply<L: Lanes>(target: &mut [Row], factor: &mut [Row], node: usize) {
    let rows = target.len();
    debug_assert!(rows.is_power_of_two() && rows >= LEAF_ROWS && factor.len() == rows);
    let levels = (rows / LEAF_ROWS).ilog2();
    for level in 0..levels {
        let half = rows >> (level + 1);
        for (index, (target, factor)) in target.chunks_mut(2 * half).zip(factor.chunks_mut(2 * half)).enumerate() {
            let root = L::repeat(root((node << level) + index));
            let (low, high) = target.split_at_mut(half);
            split_rows(low, high, root);
            let (low, high) = factor.split_at_mut(half);
            split_rows(low, high, root);
        }
    }
    let lane_roots = lane_roots();
    for (index, (target, factor)) in target.as_chunks_mut().0.iter_mut().zip(factor.as_chunks().0).enumerate() {
        multiply_leaves::<L>(target, factor, (node << levels) + index, &lane_roots);
    }
    for level in (0..levels).rev() {
        let half = rows >> (level + 1);
        for (index, target) in target.chunks_mut(2 * half).enumerate() {
            let (low, high) = target.split_at_mut(half);
            join_rows(low, high, L::repeat(root((node << level) + index)));
        }
    }
}

/// The roots of a node, its two children and its four grandchildren.
type Family<T> = [T; 7];

/// The level of each member of a [`Family`], and its place in that level.
const FAMILY: Family<(usize, usize)> = [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1), (2, 2), (2, 3)];

/// The families of the nodes 0 to 7, each in a lane.
fn lane_roots() -> Family<Row> {
    FAMILY.map(|(level, place)| core::array::from_fn(|lane| root((lane << level) + place)))
}

/// Three levels between rows leave a node in each row. Transposed, each has a lane, for three more levels.
#[inline(always)]
fn multiply_leaves<L: Lanes>(target: &mut [Row; LANES], factor: &[Row; LANES], node: usize, lanes: &Family<Row>) {
    let mut between_rows = [L::repeat(0); 7];
    let mut within_rows = between_rows;
    // The roots of the first descendants, 0 to 5 levels down. Each is the square of the next.
    let mut firsts = [root(node << 5); 6];
    for level in (0..5).rev() {
        firsts[level] = product(firsts[level + 1], firsts[level + 1]);
    }
    for (member, &(level, _)) in FAMILY.iter().enumerate() {
        between_rows[member] = L::repeat(product(firsts[level], lanes[member][0]));
        within_rows[member] = L::repeat(firsts[level + 3]).times(L::load(lanes[member]));
    }
    let mut points = split_thrice(L::transpose(split_thrice(load(target), &between_rows)), &within_rows);
    let factors = split_thrice(L::transpose(split_thrice(load(factor), &between_rows)), &within_rows);
    for index in 0..LANES {
        points[index] = points[index].times(factors[index]);
    }
    let joined = join_thrice(L::transpose(join_thrice(points, &within_rows)), &between_rows);
    for index in 0..LANES {
        target[index] = joined[index].row();
    }
}

#[inline(always)]
fn load<L: Lanes>(rows: &[Row; LANES]) -> [L; LANES] {
    let mut square = [L::repeat(0); LANES];
    for index in 0..LANES {
        square[index] = L::load(rows[index]);
    }
    square
}

/// Applies `$butterfly` to each pair of rows, with the root of that member of the family. Loops would not be unrolled.
macro_rules! butterflies {
    ($butterfly:ident, $rows:ident, $roots:ident: $($member:literal => $(($low:literal, $high:literal))+),+) => {
        $($(($rows[$low], $rows[$high]) = $butterfly($rows[$low], $rows[$high], $roots[$member]);)+)+
    };
}

#[inline(always)]
fn split_thrice<L: Lanes>(mut rows: [L; LANES], roots: &Family<L>) -> [L; LANES] {
    butterflies!(split, rows, roots: 0 => (0, 4) (1, 5) (2, 6) (3, 7));
    butterflies!(split, rows, roots: 1 => (0, 2) (1, 3), 2 => (4, 6) (5, 7));
    butterflies!(split, rows, roots: 3 => (0, 1), 4 => (2, 3), 5 => (4, 5), 6 => (6, 7));
    rows
}

#[inline(always)]
fn join_thrice<L: Lanes>(mut rows: [L; LANES], roots: &Family<L>) -> [L; LANES] {
    butterflies!(join, rows, roots: 3 => (0, 1), 4 => (2, 3), 5 => (4, 5), 6 => (6, 7));
    butterflies!(join, rows, roots: 1 => (0, 2) (1, 3), 2 => (4, 6) (5, 7));
    butterflies!(join, rows, roots: 0 => (0, 4) (1, 5) (2, 6) (3, 7));
    rows
}
