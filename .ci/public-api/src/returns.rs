//! Allows two harmless changes to a function that returned `impl Trait` in a release. The function may now promise more
//! traits, or it may return a named type that implements the traits that it promised.

use std::collections::BTreeSet;

/// Whether the signature `released` returns `impl Trait`, and the same function in today's API, `current`, returns a
/// type that still implements all of those traits.
pub fn is_kept(released: &str, current: &BTreeSet<&str>) -> bool {
    let Some((head, promised)) = released.rsplit_once(" -> impl ") else { return false };
    let Some(returned) = current.iter().find_map(|text| text.strip_prefix(head)?.strip_prefix(" -> ")) else {
        return false;
    };
    promised.split(" + ").all(|bound| match returned.strip_prefix("impl ") {
        Some(bounds) => bounds.split(" + ").any(|other| other == bound),
        None => implements(without_generics(returned), bound, current),
    })
}

fn implements(name: &str, bound: &str, current: &BTreeSet<&str>) -> bool {
    let has_impl = current.iter().any(|text| {
        let (left, target) = text.split_once(" for ").unwrap_or_default();
        left.starts_with("impl") && left.ends_with(without_generics(bound)) && without_generics(target) == name
    });
    let has_item = |item: &str| {
        let is_of_type = |text: &&&str| text.strip_prefix("pub type ").map(without_generics) == Some(name);
        current.iter().filter(is_of_type).any(|text| text.ends_with(&format!("::Item = {item}")))
    };
    has_impl && bound.split_once("<Item = ").and_then(|(_, rest)| rest.strip_suffix('>')).is_none_or(has_item)
}

fn without_generics(path: &str) -> &str {
    path.split('<').next().unwrap_or(path)
}
