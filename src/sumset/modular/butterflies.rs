//! The inner loops of the number-theoretic transform, which computes a sumset by multiplying two polynomials modulo a
//! prime. The loops are generic over the type of SIMD vector.
//!
//! The steps of the transform form a binary tree, whose nodes are numbered from 0 within each level. Each node holds a
//! polynomial, and splits it into two polynomials of half the length for its children. A node's "root" is the root of
//! unity that its split uses: see [`root`]. The coefficients are residues modulo the prime, and are stored in *rows* of
//! eight. Each of the eight places in a row is a *lane*.
//!
//! No vector operation here is inside a closure. A closure that the compiler does not inline would be compiled without
//! the instruction set that the caller enables.

use super::lanes::{LANES, Lanes, Row};
use super::residues::{product, root};

/// The number of rows in the shortest polynomial that a [`TransformStep`] accepts. Eight rows of eight residues form a
/// square, which `multiply_leaves` can transpose.
pub(in crate::sumset) const LEAF_ROWS: usize = LANES;

/// A part of a transform that is short enough to run without checking whether the caller has cancelled the work.
pub(in crate::sumset) enum TransformStep<'s> {
    /// `low` is a range of rows in the first half of the polynomial of `node`, and `high` is the same range in the
    /// second half. This step overwrites `low` with that range of the first child's polynomial, and `high` with that
    /// range of the second child's polynomial.
    Split { low: &'s mut [Row], high: &'s mut [Row], node: usize },
    /// The step back from two children to their parent. `Split` is a linear map, and `Join` applies the transpose of
    /// its matrix rather than the inverse. `src/sumset/transform/ntt.rs` explains why.
    Join { low: &'s mut [Row], high: &'s mut [Row], node: usize },
    /// Splits the polynomials `target` and `factor`, which both belong to `node`, down to single residues. It then
    /// multiplies each residue of `target` by the residue of `factor` at the same index, and joins `target` into one
    /// polynomial again.
    Multiply { target: &'s mut [Row], factor: &'s mut [Row], node: usize },
}

impl TransformStep<'_> {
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

/// One value for each of seven nodes: a node, its two children and its four grandchildren.
type ThreeLevels<T> = [T; 7];

/// For each of the seven nodes of [`ThreeLevels`], how many levels it lies below the first of the seven, and its index
/// among those of the seven that are on its level.
const THREE_LEVELS: ThreeLevels<(usize, usize)> = [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1), (2, 2), (2, 3)];

/// Returns seven rows. For i from 0 to 7, lane i of the first row holds the root of a node numbered i, and lane i of
/// the other six holds the roots of that node's children and grandchildren. The node may be on any level, because a
/// root depends only on the node's number.
fn lane_roots() -> ThreeLevels<Row> {
    THREE_LEVELS.map(|(level, place)| core::array::from_fn(|lane| root((lane << level) + place)))
}

/// Multiplies two polynomials of 64 residues, by running the last six levels of the transform's tree. The first three
/// of those levels combine whole rows, after which each row holds the polynomial of one node. The other three levels
/// would have to combine lanes within a row. So the eight rows are transposed, which puts each node in a lane of its
/// own and lets those levels combine whole rows too.
#[inline(always)]
fn multiply_leaves<L: Lanes>(target: &mut [Row; LANES], factor: &[Row; LANES], node: usize, lanes: &ThreeLevels<Row>) {
    let mut between_rows = [L::repeat(0); 7];
    let mut within_rows = between_rows;
    // These are the roots of the leftmost descendants of `node`, 0 to 5 levels down. Each is the square of the next.
    // The descendant that is i places to the right of a leftmost one has that one's root times `root(i)`.
    let mut firsts = [root(node << 5); 6];
    for level in (0..5).rev() {
        firsts[level] = product(firsts[level + 1], firsts[level + 1]);
    }
    for (index, &(level, _)) in THREE_LEVELS.iter().enumerate() {
        between_rows[index] = L::repeat(product(firsts[level], lanes[index][0]));
        within_rows[index] = L::repeat(firsts[level + 3]).times(L::load(lanes[index]));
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

/// Applies `$butterfly`, which is `split` or `join`, to pairs of rows. For example, `1 => (0, 2) (1, 3)` applies it to
/// rows 0 and 2 and then to rows 1 and 3, both times with `$roots[1]`. This is a macro because the compiler would not
/// unroll the equivalent loops.
macro_rules! butterflies {
    ($butterfly:ident, $rows:ident, $roots:ident: $($index:literal => $(($low:literal, $high:literal))+),+) => {
        $($(($rows[$low], $rows[$high]) = $butterfly($rows[$low], $rows[$high], $roots[$index]);)+)+
    };
}

#[inline(always)]
fn split_thrice<L: Lanes>(mut rows: [L; LANES], roots: &ThreeLevels<L>) -> [L; LANES] {
    butterflies!(split, rows, roots: 0 => (0, 4) (1, 5) (2, 6) (3, 7));
    butterflies!(split, rows, roots: 1 => (0, 2) (1, 3), 2 => (4, 6) (5, 7));
    butterflies!(split, rows, roots: 3 => (0, 1), 4 => (2, 3), 5 => (4, 5), 6 => (6, 7));
    rows
}

#[inline(always)]
fn join_thrice<L: Lanes>(mut rows: [L; LANES], roots: &ThreeLevels<L>) -> [L; LANES] {
    butterflies!(join, rows, roots: 3 => (0, 1), 4 => (2, 3), 5 => (4, 5), 6 => (6, 7));
    butterflies!(join, rows, roots: 1 => (0, 2) (1, 3), 2 => (4, 6) (5, 7));
    butterflies!(join, rows, roots: 0 => (0, 4) (1, 5) (2, 6) (3, 7));
    rows
}
