//! A file in the `contest` format (the input of a programming contest) may hold several test cases, here called tests.
//! Each test is a tree, and all the tests of a file are read into one forest. This module splits that forest into one
//! tree for each test, because the flag `--each` asks for a separate answer for each test.

use crate::failure::Result;
use crate::input::edge::InputEdge;
use crate::input::tree::InputTree;
use palintree::{Memory, Tree, TreeBuilder};

/// Calls `on_test` for each test in the forest `whole`. `on_test` is given the test's number (counted from 1), the
/// number that the test's first node has in `whole`, and the test's own tree, whose nodes are numbered from 0.
pub fn for_each_test(
    whole: &InputTree<'_>,
    memory: &Memory<'_>,
    mut on_test: impl FnMut(u32, u32, &Tree<'_>) -> Result,
) -> Result {
    let first_nodes = match &whole.source_map.names.tests[..] {
        [] => &[0],
        tests => tests,
    };
    let (mut edges, mut node_letters) = (&whole.edges[..], &whole.node_letters[..]);
    for (index, &first) in first_nodes.iter().enumerate() {
        let end = first_nodes.get(index + 1).copied().unwrap_or(u32::MAX);
        let (own_edges, own_letters);
        (own_edges, edges) = edges.split_at(edges.partition_point(|edge| edge.from < end));
        (own_letters, node_letters) = node_letters.split_at(node_letters.len().min((end - first) as usize));

        let mut builder = TreeBuilder::new_in(memory);
        let on_edges = own_edges.iter().map(|edge| edge.letter).filter(|_| own_letters.is_empty());
        for letter in on_edges.chain(own_letters.iter().copied()) {
            if let Some(mirror) = whole.mirror_of(letter) {
                builder.set_mirror(letter, mirror)?;
            }
        }
        let renumbered =
            own_edges.iter().map(|edge| InputEdge { from: edge.from - first, to: edge.to - first, ..*edge });
        InputEdge::add_all(renumbered, own_letters, &mut builder)?;
        on_test(index as u32 + 1, first, &builder.build()?)?;
    }
    Ok(())
}
