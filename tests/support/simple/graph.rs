//! A tree as adjacency lists in one array.

/// An edge, as seen from one of its nodes.
#[derive(Clone, Copy, Default)]
pub struct Arc {
    pub letter: u32,
    pub to: u32,
}

/// The arcs of every node.
pub struct Graph {
    /// The index in `arcs` of each node's first arc, followed by the total number of arcs.
    starts: Vec<u32>,
    arcs: Vec<Arc>,
}

impl Graph {
    /// The nodes of the `(from, to, letter)` edges are numbered from 0 without gaps.
    pub fn new(edges: &[(u32, u32, u32)]) -> Self {
        let mut starts = vec![0; edges.len() + 2];
        for &(from, to, _) in edges {
            starts[from as usize] += 1;
            starts[to as usize] += 1;
        }
        for node in 1..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut arcs = vec![Arc::default(); 2 * edges.len()];
        for &(one, other, letter) in edges {
            for (from, to) in [(one, other), (other, one)] {
                starts[from as usize] -= 1;
                arcs[starts[from as usize] as usize] = Arc { letter, to };
            }
        }
        Self { starts, arcs }
    }

    pub fn node_count(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    pub fn arcs(&self, node: u32) -> &[Arc] {
        &self.arcs[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    pub fn sort_arcs_by_letter(&mut self) {
        for bounds in self.starts.windows(2) {
            self.arcs[bounds[0] as usize..bounds[1] as usize].sort_unstable_by_key(|arc| arc.letter);
        }
    }
}
