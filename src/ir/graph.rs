//! Questions about the graph as a whole.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::{NodeId, Op, Program};

impl Program {
    /// For each node, those that read it.
    pub fn readers(&self) -> Vec<Vec<NodeId>> {
        let mut readers = vec![Vec::new(); self.nodes.len()];
        for node in self.node_ids() {
            for operand in self[node].op.operands() {
                readers[operand.index()].push(node);
            }
        }
        readers
    }

    /// For each node, whether it is one of `roots` or something that they read, however indirectly.
    pub fn upstream(&self, roots: impl IntoIterator<Item = NodeId>) -> Vec<bool> {
        let mut reached = vec![false; self.nodes.len()];
        let mut stack: Vec<_> = roots.into_iter().collect();
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut reached[node.index()], true) {
                stack.extend(self[node].op.operands());
            }
        }
        reached
    }

    /// The nodes, grouped by cycle, each group after all that it reads.
    pub fn in_order(&self) -> Vec<Vec<NodeId>> {
        let edges = self
            .node_ids()
            .flat_map(|node| self[node].op.operands().into_iter().map(move |read| (node.index(), read.index())));
        let groups = cycles_in_order(self.nodes.len(), edges);
        groups.into_iter().map(|group| group.into_iter().map(|index| NodeId(index as u32)).collect()).collect()
    }

    /// For each node inside the body of a search or an optimiser, the binders whose variables it depends on.
    pub fn open_binders(&self) -> FxHashMap<NodeId, Vec<NodeId>> {
        let mut open: FxHashMap<NodeId, Vec<NodeId>> = FxHashMap::default();
        let mut readers = None;
        for variable in self.node_ids() {
            let Op::Variable { binder } = self[variable].op else { continue };
            let readers = readers.get_or_insert_with(|| self.readers());
            let mut stack = vec![variable];
            while let Some(node) = stack.pop() {
                if node != binder && !open.get(&node).is_some_and(|binders| binders.contains(&binder)) {
                    open.entry(node).or_default().push(binder);
                    stack.extend(&readers[node.index()]);
                }
            }
        }
        open
    }
}

/// Groups `0..count` by cycle, each group after all that it reads. An edge is `(reader, what it reads)`.
pub fn cycles_in_order(count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(count, count);
    for _ in 0..count {
        graph.add_node(());
    }
    for (reader, read) in edges {
        graph.add_edge(NodeIndex::new(reader), NodeIndex::new(read), ());
    }
    // Unlike `tarjan_scc`, this one does not recurse.
    let groups = petgraph::algo::kosaraju_scc(&graph);
    groups.into_iter().map(|group| group.into_iter().map(NodeIndex::index).collect()).collect()
}
