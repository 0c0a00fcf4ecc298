//! Strongly connected components.

/// The strongly connected components of a graph. Edges lead only to the same component or to
/// one with a lower number.
pub(crate) struct Components {
    /// For each state, its component.
    pub of: Vec<usize>,
    /// For each component, whether a path of at least one edge stays within it.
    pub is_cyclic: Vec<bool>,
    members: Vec<usize>,
    ends: Vec<usize>,
}

const UNSEEN: usize = usize::MAX;

impl Components {
    /// Tarjan's algorithm, with a stack in place of recursion.
    pub fn new<Targets: Iterator<Item = usize>>(
        states: usize,
        targets: impl Fn(usize) -> Targets,
    ) -> Self {
        let mut found = Self {
            of: vec![UNSEEN; states],
            is_cyclic: Vec::new(),
            members: Vec::with_capacity(states),
            ends: vec![0],
        };
        // A state's height on `open` serves as its number, for as long as that matters.
        let mut lowest = vec![UNSEEN; states];
        let (mut open, mut path) = (Vec::new(), Vec::new());
        for root in 0..states {
            let mut entering = (lowest[root] == UNSEEN).then_some(root);
            loop {
                if let Some(state) = entering.take() {
                    lowest[state] = open.len();
                    path.push((state, open.len(), targets(state)));
                    open.push(state);
                }
                let Some((state, height, rest)) = path.last_mut() else { break };
                let (state, height) = (*state, *height);
                match rest.next() {
                    Some(target) if lowest[target] == UNSEEN => entering = Some(target),
                    Some(target) if found.of[target] == UNSEEN => {
                        lowest[state] = lowest[state].min(lowest[target]);
                    }
                    Some(_) => {}
                    None => {
                        path.pop();
                        if lowest[state] == height {
                            let has_self_loop = targets(state).any(|target| target == state);
                            found.close(&mut open[height..], has_self_loop);
                            open.truncate(height);
                        } else if let Some(&(parent, ..)) = path.last() {
                            lowest[parent] = lowest[parent].min(lowest[state]);
                        }
                    }
                }
            }
        }
        found
    }

    fn close(&mut self, members: &mut [usize], has_self_loop: bool) {
        members.sort_unstable();
        for &member in members.iter() {
            self.of[member] = self.is_cyclic.len();
        }
        self.is_cyclic.push(members.len() > 1 || has_self_loop);
        self.members.extend_from_slice(members);
        self.ends.push(self.members.len());
    }

    pub fn len(&self) -> usize {
        self.is_cyclic.len()
    }

    /// The states of a component, ascending.
    pub fn members(&self, component: usize) -> &[usize] {
        &self.members[self.ends[component]..self.ends[component + 1]]
    }

    /// The cyclic components, in the order of their lowest states.
    pub fn cyclic(&self) -> Vec<usize> {
        let mut cyclic: Vec<usize> = (0..self.len()).filter(|&at| self.is_cyclic[at]).collect();
        cyclic.sort_by_key(|&component| self.members(component)[0]);
        cyclic
    }
}
