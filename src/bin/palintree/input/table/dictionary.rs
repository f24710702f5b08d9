//! Finds an edge's letter in a Python dictionary such as `{'weight': 2, 'label': 'a'}`, which NetworkX writes as the
//! third field of each row of an edge list.

use super::columns::rank_as_letter;
use crate::escape::{quoted, unescape};
use crate::failure::{Failure, Result};
use palintree::program_support::Buffer;

/// Looks up `key` in `dictionary`, writes the value found into `buffer`, and returns that value. If `key` is `None`,
/// this function first chooses a key and stores it in `key`. It takes the first name of the list `LETTER` in
/// `columns.rs` (`letter`, `label` and so on) that the dictionary has. Failing that, if the dictionary has exactly one
/// entry, it takes that entry's key. The caller keeps `key` from row to row, so the choice also holds for all later
/// rows.
pub fn letter<'b, 'm>(
    dictionary: &str,
    key: &mut Option<Buffer<'m, u8>>,
    line: u32,
    buffer: &'b mut Buffer<'m, u8>,
) -> Result<&'b str> {
    let entries = split_outside_values(&dictionary[1..dictionary.len() - 1], b',').filter_map(|entry| {
        let mut halves = split_outside_values(entry, b':').map(str::trim);
        Some((string_inside(halves.next()?)?, halves.next()?))
    });
    if key.is_none() {
        let names = entries.clone().map(|(name, _)| name);
        let usual = names.clone().filter_map(|name| Some((rank_as_letter(name)?, name))).min().map(|(_, name)| name);
        if let Some(name) = usual.or_else(|| names.clone().next().filter(|_| names.clone().nth(1).is_none())) {
            key.insert(Buffer::new(buffer.heap())).extend_from_slice(name.as_bytes())?;
        }
    }
    let key = key.as_deref().map(|key| str::from_utf8(key).unwrap_or_default());
    let value = entries.clone().find(|&(name, _)| Some(name) == key).map(|(_, value)| value);
    let Some(value) = value.filter(|&value| value != "None") else {
        let wanted = key.map_or("`label`".into(), quoted);
        let advice = "name the attribute that holds the letter with --columns 1,2,NAME";
        return Err(Failure::at(line, format_args!("{} has no {wanted}; {advice}", quoted(dictionary))));
    };
    // NumPy writes its scalars as calls, such as `np.str_('a')`.
    let call = value.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    let value = call.map_or(value, |(_, argument)| argument);
    buffer.clear();
    match string_inside(value) {
        Some(inside) => unescape(inside).map(|(character, _)| character).try_for_each(|c| buffer.push_char(c))?,
        None => buffer.extend_from_slice(value.as_bytes())?,
    }
    Ok(str::from_utf8(buffer).unwrap_or_default())
}

/// The text between the quotes of a Python string literal.
fn string_inside(literal: &str) -> Option<&str> {
    ['\'', '"'].into_iter().find_map(|quote| literal.strip_prefix(quote)?.strip_suffix(quote))
}

/// Splits at each `separator` that is neither inside a quoted string nor between brackets.
fn split_outside_values(text: &str, separator: u8) -> impl Iterator<Item = &str> + Clone {
    let (mut quote, mut is_escaped, mut depth) = (None, false, 0_usize);
    text.split(move |character: char| {
        match (quote, character) {
            (Some(_), _) if is_escaped => is_escaped = false,
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) => quote = quote.filter(|_| character != open),
            (None, '\'' | '"') => quote = Some(character),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            (None, _) => return depth == 0 && character == char::from(separator),
        }
        false
    })
}
