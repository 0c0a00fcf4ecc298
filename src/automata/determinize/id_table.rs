//! A hash table that numbers keys in the order met, for millions of keys that are kept elsewhere.
//!
//! Such a table is far larger than the cache, so a look-up is mostly a wait for memory. This one
//! lets a caller share that wait among many look-ups, and grows without reading any key.

const INITIAL_BITS: u32 = 6;
/// A table with more slots than this does not stay in the cache.
const CACHED_SLOTS: usize = 1 << 14;

#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// The id plus one. 0 is an empty slot.
    number: u32,
}

/// Open addressing, at most half full. A key's home is given by the top bits of its hash.
pub(crate) struct IdTable {
    slots: Vec<Slot>,
    shift: u32,
    len: u32,
}

/// Spreads each bit of `word` over the whole result.
#[inline]
pub(crate) fn mix(word: u64) -> u64 {
    let product = u128::from(word ^ 0x243F_6A88_85A3_08D3) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

impl IdTable {
    pub fn new() -> Self {
        Self {
            slots: vec![Slot::default(); 1 << INITIAL_BITS],
            shift: u32::BITS - INITIAL_BITS,
            len: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.len as usize
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    /// The id of the key with this `hash` that `is_it`. If there is none, the key gets the next id.
    #[inline]
    pub fn id(&mut self, hash: u32, is_it: impl Fn(u32) -> bool) -> u32 {
        let mut at = self.home(hash);
        while let Some(id) = self.slots[at].number.checked_sub(1) {
            if self.slots[at].hash == hash && is_it(id) {
                return id;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        self.len += 1;
        self.slots[at] = Slot { hash, number: self.len };
        if 2 * self.len as usize > self.slots.len() {
            self.grow();
        }
        self.len - 1
    }

    /// Reads the homes of `hashes`, and has `read_key` read the keys that are likely to be asked
    /// about. No read waits for another, so the processor fetches them side by side.
    #[inline]
    pub fn warm(&self, hashes: &[u32], read_key: impl Fn(u32) -> u8) {
        if self.slots.len() <= CACHED_SLOTS || self.len == 0 {
            return;
        }
        let mut seen = 0;
        for &hash in hashes {
            seen ^= self.slots[self.home(hash)].number;
        }
        for &hash in hashes {
            let slot = self.slots[self.home(hash)];
            let id = slot.number.saturating_sub(1) * u32::from(slot.hash == hash);
            seen ^= u32::from(read_key(id));
        }
        std::hint::black_box(seen);
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        (hash >> self.shift) as usize
    }

    /// Homes keep their order, so both tables are passed through from start to end.
    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); 2 * self.slots.len()];
        let old = std::mem::replace(&mut self.slots, larger);
        self.shift -= 1;
        for slot in old {
            if slot.number != 0 {
                let mut at = self.home(slot.hash);
                while self.slots[at].number != 0 {
                    at = (at + 1) & (self.slots.len() - 1);
                }
                self.slots[at] = slot;
            }
        }
    }
}
