//! The C functions that add strings to a `palintree_builder`, which collects the edges of a tree. A string becomes
//! either a separate path, or a word in a trie. In the trie, all words start at node 0, and words with a common prefix
//! share the edges that spell that prefix. In the safety comments, "the header" is `include/palintree.h`, which states
//! what a C caller must guarantee.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use super::builder::{inner_builder, palintree_builder};
use super::guard::guard;
use super::pointers::{input, optional_output, write_if_wanted};
use super::status::{CallError, palintree_error, palintree_status};

/// Adds a path that spells `letters` and shares no node with the earlier edges. Its nodes get consecutive numbers that
/// are greater than all the node numbers so far. `first`, which may be NULL, receives the number of the path's first
/// node.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_path(
    builder: Option<&mut palintree_builder>,
    letters: *const u32,
    length: usize,
    first: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let letters = unsafe { input(letters, length, "letters") }?;
        write_if_wanted(first, inner_builder(builder)?.add_path(letters.iter().copied())?);
        Ok(())
    })
}

/// Like `palintree_builder_add_path`, but the letters are the `length` bytes at `text`, each read as a number from 0 to
/// 255.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_path_string(
    builder: Option<&mut palintree_builder>,
    text: *const c_char,
    length: usize,
    first: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let text = unsafe { input(text.cast::<u8>(), length, "text") }?;
        write_if_wanted(first, inner_builder(builder)?.add_path(text.iter().copied())?);
        Ok(())
    })
}

/// Adds a word to the builder's trie, which is a prefix tree with node 0 as its root. The call follows the edges of
/// earlier words from node 0 for as long as they match this word, and adds edges for the remaining letters. New nodes
/// get numbers that are greater than all the node numbers so far. Add the first word before any path: a path that is
/// added to an empty builder takes node 0, and this call then gives `PALINTREE_INVALID_ARGUMENT`. `end`, which may be
/// NULL, receives the node where the word ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_word(
    builder: Option<&mut palintree_builder>,
    letters: *const u32,
    length: usize,
    end: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let letters = unsafe { input(letters, length, "letters") }?;
        write_if_wanted(end, inner_builder(builder)?.add_word(letters.iter().copied())?);
        Ok(())
    })
}

/// Like `palintree_builder_add_word`, but the letters are the `length` bytes at `text`, each read as a number from 0 to
/// 255.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_word_string(
    builder: Option<&mut palintree_builder>,
    text: *const c_char,
    length: usize,
    end: Option<&mut MaybeUninit<u32>>,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        // SAFETY: the header asks for an array of that length.
        let text = unsafe { input(text.cast::<u8>(), length, "text") }?;
        write_if_wanted(end, inner_builder(builder)?.add_word(text.iter().copied())?);
        Ok(())
    })
}

/// Adds `count` words, each as `palintree_builder_add_word` would. The array `letters` has `letter_count` items and
/// holds the words end to end, and `lengths[i]` is the length of word `i`. `ends` is NULL or has room for `count`
/// items, and `ends[i]` receives the node where word `i` ends.
///
/// If a word cannot be added, the words before it stay in the trie. You can repeat the whole call, because adding a
/// word that is already there changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn palintree_builder_add_words(
    builder: Option<&mut palintree_builder>,
    letters: *const u32,
    letter_count: usize,
    lengths: *const u32,
    count: usize,
    ends: *mut u32,
    error: Option<&mut MaybeUninit<palintree_error>>,
) -> palintree_status {
    guard(error, || {
        let builder = inner_builder(builder)?;
        // SAFETY: the header asks for arrays of these lengths.
        let (letters, lengths, ends) = unsafe {
            (input(letters, letter_count, "letters")?, input(lengths, count, "lengths")?, optional_output(ends, count)?)
        };
        if lengths.iter().try_fold(letter_count, |left, &length| left.checked_sub(length as usize)) != Some(0) {
            return Err(CallError::invalid("the lengths of the words do not add up to letter_count"));
        }
        let words = || {
            let mut rest = letters;
            lengths.iter().map(move |&length| rest.split_off(..length as usize).unwrap_or_default().iter().copied())
        };
        words().try_for_each(|word| builder.add_word(word).map(drop))?;
        // A call that fails must leave `ends` untouched, so that array is filled only now, in a second pass. Each word
        // is already in the trie, so `add_word` just returns its end node and cannot fail.
        for (end, word) in ends.iter_mut().zip(words()) {
            end.write(builder.add_word(word)?);
        }
        Ok(())
    })
}
