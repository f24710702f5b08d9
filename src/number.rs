//! Typed indices. Each kind of index, such as the position of a node or the number of a symbol, has a type of its own,
//! so that the compiler rejects one kind in place of another.

/// A 32-bit index, counted from 0, that can be used directly to index a slice.
pub(crate) trait Number: Copy + Eq {
    /// `index` must be below `u32::MAX`.
    fn new(index: usize) -> Self;

    fn raw(self) -> u32;

    #[inline(always)]
    fn index(self) -> usize {
        self.raw() as usize
    }
}

/// Defines a type that implements [`Number`]. If the definition is written `optional struct Name`, the type stores its
/// index plus one. That leaves 0 free to stand for `None`, so `Option<Name>` takes only four bytes, like `Name`.
macro_rules! number {
    ($(#[$doc:meta])* $vis:vis struct $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        $vis struct $name(u32);

        impl $crate::number::Number for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                debug_assert!(index < u32::MAX as usize);
                Self(index as u32)
            }

            #[inline(always)]
            fn raw(self) -> u32 {
                self.0
            }
        }

        $crate::number::number!(@index $name);
    };
    ($(#[$doc:meta])* $vis:vis optional struct $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        $vis struct $name(core::num::NonZeroU32);

        impl $name {
            #[inline(always)]
            const fn at(index: u32) -> Self {
                match core::num::NonZeroU32::new(index.wrapping_add(1)) {
                    Some(held) => Self(held),
                    None => Self(core::num::NonZeroU32::MIN),
                }
            }
        }

        impl $crate::number::Number for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                debug_assert!(index < u32::MAX as usize);
                Self::at(index as u32)
            }

            #[inline(always)]
            fn raw(self) -> u32 {
                self.0.get() - 1
            }
        }

        $crate::number::number!(@index $name);
    };
    (@index $name:ident) => {
        impl<T> core::ops::Index<$name> for [T] {
            type Output = T;

            #[inline(always)]
            fn index(&self, number: $name) -> &T {
                &self[$crate::number::Number::index(number)]
            }
        }

        impl<T> core::ops::IndexMut<$name> for [T] {
            #[inline(always)]
            fn index_mut(&mut self, number: $name) -> &mut T {
                &mut self[$crate::number::Number::index(number)]
            }
        }
    };
}

pub(crate) use number;
