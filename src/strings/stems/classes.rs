//! Divides the letters of any alphabet into four *classes*. The search for stems has two fast methods of finding
//! candidates, in `planes.rs` and `seeds.rs`, and both compare classes instead of letters. The candidates are checked
//! exactly afterwards. For DNA the classes are the four bases. In a larger alphabet several letters share a class. Two
//! letters *pair* if they may stand opposite each other in the two arms of a stem, as A and T may.

use crate::strings::text::RecordText;

pub(super) const CLASSES: usize = 4;

/// Roughly how many letters of a record are sampled to estimate how often each letter occurs, if the alphabet has more
/// letters than there are classes.
const SAMPLE: usize = 1 << 10;

/// Gives each byte a set of classes: bit `c` of `sets[byte]` is set if the byte has class `c`. A byte can have several
/// classes only under wobble or IUPAC pairing, where one letter can pair with several bases.
pub(super) struct ClassTable {
    pub sets: [u8; 256],
    /// Bit `i` is set if any entry of `sets[16 * i..16 * (i + 1)]` is not 0. The SIMD code in `vectors.rs` skips
    /// each row of 16 entries whose bit is clear.
    #[allow(dead_code, reason = "some targets have only the portable code")]
    pub used_rows: u16,
}

impl ClassTable {
    fn new(set_of: impl Fn(u8) -> u8) -> Self {
        let sets: [u8; 256] = core::array::from_fn(|byte| set_of(byte as u8));
        let rows = sets.as_chunks::<16>().0.iter().rev();
        Self { sets, used_rows: rows.fold(0, |used, row| used << 1 | u16::from(*row != [0; 16])) }
    }
}

/// `left` gives each byte the classes of the letters that it stands for, and `right` gives it the classes of the
/// letters that it pairs with. So if two bytes pair, then the `left` set of the first and the `right` set of the second
/// intersect.
pub(super) struct LetterClasses {
    pub left: ClassTable,
    pub right: ClassTable,
    /// Whether the converse also holds, so that two bytes pair whenever their sets intersect. If so, the tables depend
    /// only on the alphabet, and can be reused for other records.
    pub are_exact: bool,
    /// If present, a byte has right class `c` exactly when it has left class `c ^ flip`. `planes.rs` makes a bitset for
    /// each class, which marks where the record has letters of that class. With a `flip`, its bitsets for the left
    /// classes can serve for the right classes too. `flip` is 3 for complementary bases, and 0 if each letter is its
    /// own mirror.
    pub flip: Option<usize>,
}

impl LetterClasses {
    pub fn new(text: RecordText<'_>) -> Self {
        let alphabet = text.alphabet;
        if !alphabet.has_mirrors() {
            let left = ClassTable::new(|byte| alphabet.opening(byte) as u8);
            return Self::from_tables(left, ClassTable::new(|byte| alphabet.closing(byte) as u8), true);
        }
        let are_exact = alphabet.symbols() <= CLASSES;
        let mut class_of: [u8; 256] = core::array::from_fn(|symbol| (symbol % CLASSES) as u8);
        if !are_exact {
            balance(text, &mut class_of);
        }
        // `opening` gives the symbol of a byte's letter, and `closing` the symbol of that letter's mirror. For a break,
        // both give a number that is too large to index `class_of`, so a break gets no class.
        let set_of = |code: u16| class_of.get(usize::from(code)).map_or(0, |&class| 1 << class);
        let left = ClassTable::new(|byte| set_of(alphabet.opening(byte)));
        Self::from_tables(left, ClassTable::new(|byte| set_of(alphabet.closing(byte))), are_exact)
    }

    fn from_tables(left: ClassTable, right: ClassTable, are_exact: bool) -> Self {
        let is_reversed = || left.sets.map(|set| set.reverse_bits() >> CLASSES) == right.sets;
        let flip = if left.sets == right.sets { Some(0) } else { is_reversed().then_some(CLASSES - 1) };
        Self { left, right, are_exact, flip }
    }
}

/// Assigns symbols to classes so that the four classes occur about equally often in a sample of `text`. That lowers the
/// chance that the classes of two letters match although the letters do not pair.
fn balance(text: RecordText<'_>, class_of: &mut [u8; 256]) {
    // The distance between sampled letters is made odd, because the text may repeat a word whose length is a power of
    // two. An even distance would then sample only some of that word's letters.
    let sample = text.bytes.iter().step_by((text.bytes.len() / SAMPLE) | 1);
    let symbols = sample.map(|&byte| usize::from(text.alphabet.opening(byte))).filter(|&symbol| symbol < 256);
    let (mut counts, mut loads) = ([0u16; 256], [0; CLASSES]);
    symbols.clone().for_each(|symbol| counts[symbol] += 1);
    for symbol in symbols {
        let count = core::mem::take(&mut counts[symbol]);
        if count > 0 {
            let class = (0..CLASSES).min_by_key(|&class| loads[class]).unwrap_or(0);
            loads[class] += count;
            class_of[symbol] = class as u8;
        }
    }
}
