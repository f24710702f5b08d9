//! Arithmetic modulo the prime 15·2^27 + 1, for the number-theoretic transform.
//!
//! Every residue is below the prime, which is below 2^31, so the sum of two residues fits in 32 bits, and the top bit
//! of their 32-bit difference says whether that difference is negative. The function `product` computes the Montgomery
//! product, which is `x·y / 2^32` modulo the prime. Roots of unity are stored multiplied by 2^32 (in Montgomery form),
//! so the Montgomery product with a stored root is the ordinary product with that root.

pub(in crate::sumset) const PRIME: u32 = (15 << 27) + 1;

/// The inverse of the prime modulo 2^32.
pub(in crate::sumset) const INVERSE: u32 = 2u32.wrapping_sub(PRIME);
const _: () = assert!(PRIME.wrapping_mul(INVERSE) == 1);

/// A primitive root of the prime.
const GENERATOR: u32 = 31;

/// A transform has `2^levels` points, and `levels` is at most this. Multiplying two polynomials with the longest
/// transform, of 2^26 points, takes 384 MiB.
pub(in crate::sumset) const MAX_LEVELS: u32 = 26;

/// Reads `difference` as a signed number, which must be at least `-PRIME`, and adds `PRIME` to it if it is negative.
#[inline(always)]
const fn make_nonnegative(difference: u32) -> u32 {
    difference.wrapping_add((difference.cast_signed() >> 31).cast_unsigned() & PRIME)
}

#[inline(always)]
pub(in crate::sumset) const fn sum(x: u32, y: u32) -> u32 {
    make_nonnegative(x.wrapping_add(y).wrapping_sub(PRIME))
}

#[inline(always)]
pub(in crate::sumset) const fn difference(x: u32, y: u32) -> u32 {
    make_nonnegative(x.wrapping_sub(y))
}

#[inline(always)]
pub(in crate::sumset) const fn product(x: u32, y: u32) -> u32 {
    let whole = (x as u64).wrapping_mul(y as u64);
    // This multiple of the prime has the same low 32 bits as `whole`, so their difference is divisible by 2^32.
    let multiple = ((whole as u32).wrapping_mul(INVERSE) as u64).wrapping_mul(PRIME as u64);
    make_nonnegative((whole.wrapping_sub(multiple) >> 32) as u32)
}

const fn montgomery_form(residue: u32) -> u32 {
    (((residue as u64) << 32) % PRIME as u64) as u32
}

/// When two polynomials are multiplied by means of a transform of `2^levels` points, each coefficient of the result
/// comes out multiplied by `2^levels / 2^32`. Taking the [`product`] of a coefficient and the number returned here
/// cancels that factor.
pub(in crate::sumset) const fn inverse_scale(levels: u32) -> u32 {
    let inverse_of_length = PRIME - ((PRIME - 1) >> levels);
    montgomery_form(montgomery_form(inverse_of_length))
}

/// A root of unity of order `2^levels`, in Montgomery form.
const fn root_of_unity(levels: u32) -> u32 {
    let (mut power, mut square, mut exponent) = (montgomery_form(1), montgomery_form(GENERATOR), (PRIME - 1) >> levels);
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = product(power, square);
        }
        (square, exponent) = (product(square, square), exponent / 2);
    }
    power
}

const TABLE_BITS: u32 = 9;
const TABLE: usize = 1 << TABLE_BITS;

/// Makes a table whose item `index` is the value that [`root`] must return for the argument `index << shift`. Where
/// that argument is too large for any transform, the item is unused.
const fn root_table(shift: u32) -> [u32; TABLE] {
    let mut roots = [montgomery_form(1); TABLE];
    let mut index = 1;
    while index < TABLE && index << shift < 1 << (MAX_LEVELS - 1) {
        let bit = index.ilog2();
        roots[index] = product(roots[index - (1 << bit)], root_of_unity(shift + bit + 2));
        index += 1;
    }
    roots
}

static ROOTS: [[u32; TABLE]; 3] = [root_table(0), root_table(TABLE_BITS), root_table(2 * TABLE_BITS)];

/// The root of unity that the transform uses at `node`. The transform replaces a polynomial by its remainders modulo
/// two polynomials, and repeats that on each remainder. The remainders form a binary tree. A node with 2n coefficients
/// holds the polynomial modulo `x^(2n) - root²`, where `root` is the result of this function. On the next level, its
/// child `2·node` holds the same polynomial modulo `x^n - root`, and its child `2·node + 1` holds that polynomial
/// modulo `x^n + root`. Nodes are numbered from 0 within each level, and nodes with the same number use the same root
/// of unity on every level.
///
/// The root of unity is a product of one factor for each bit that is set in `node`. So it can be put together from
/// three small tables, each indexed by nine bits of `node`, whatever the length of the transform.
#[inline(always)]
pub(in crate::sumset) fn root(node: usize) -> u32 {
    debug_assert!(node < 1 << (MAX_LEVELS - 1));
    let [low, middle, high] = &ROOTS;
    product(low[node % TABLE], product(middle[node / TABLE % TABLE], high[node / TABLE / TABLE % TABLE]))
}
