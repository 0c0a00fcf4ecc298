//! Sorted sets of states, each stored once in one flat pool and known by its index.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::StateId;

pub(super) struct SetPool {
    members: Vec<StateId>,
    offsets: Vec<u32>,
    /// Each set's index and its hash, so that growing the table never reads the sets.
    table: HashTable<(u32, u32)>,
    /// Sets of one state, by far the commonest, skip the hashing. Each has its index plus one
    /// here, so that the memory for those that never come up stays untouched.
    singletons: Vec<u32>,
}

/// The table takes its tag from the high bits and its slot from the low ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl SetPool {
    pub fn new(states: usize) -> Self {
        Self {
            members: Vec::new(),
            offsets: vec![0],
            table: HashTable::new(),
            singletons: vec![0; states],
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn bytes(&self) -> usize {
        (self.members.len() + self.offsets.len()) * size_of::<u32>() + self.table.allocation_size()
    }

    #[inline]
    pub fn get(&self, index: u32) -> &[StateId] {
        &self.members
            [self.offsets[index as usize] as usize..self.offsets[index as usize + 1] as usize]
    }

    /// Up to `count` members of the sets from `index` on.
    pub fn members_from(&self, index: u32, count: usize) -> &[StateId] {
        let members = &self.members[self.offsets[index as usize] as usize..];
        &members[..count.min(members.len())]
    }

    /// The index of the set of `state` alone, if it is known.
    #[inline]
    pub fn singleton(&self, state: StateId) -> Option<u32> {
        self.singletons[state.index()].checked_sub(1)
    }

    /// The index of `set`, which is the next one if the set is new.
    #[inline]
    pub fn intern(&mut self, set: &[StateId]) -> u32 {
        let next = self.len() as u32;
        if let [only] = set {
            if let Some(known) = self.singleton(*only) {
                return known;
            }
            self.singletons[only.index()] = next + 1;
        } else {
            let hash = FxBuildHasher.hash_one(set) as u32;
            let same = |&(index, other): &(u32, u32)| other == hash && self.get(index) == set;
            if let Some(&(index, _)) = self.table.find(spread(hash), same) {
                return index;
            }
            self.table.insert_unique(spread(hash), (next, hash), |entry| spread(entry.1));
        }
        self.members.extend_from_slice(set);
        self.offsets.push(self.members.len() as u32);
        next
    }
}
