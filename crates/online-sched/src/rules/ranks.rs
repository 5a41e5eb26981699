/// A node splits when it has this many entries. Wider nodes make a shallower tree, and longer sums in each.
const WIDTH: usize = 64;

/// A multiset that gives each key its rank as it arrives, in one descent of a B-tree with counts.
#[derive(Clone, Debug)]
pub(super) struct Ranks<K> {
    /// The greatest key of each entry, in rising order.
    keys: Vec<K>,
    /// How many keys each entry stands for.
    counts: Vec<usize>,
    /// One for each entry, or none in a leaf.
    children: Vec<Self>,
}

impl<K> Default for Ranks<K> {
    fn default() -> Self {
        Self {
            keys: Vec::new(),
            counts: Vec::new(),
            children: Vec::new(),
        }
    }
}

impl<K: Copy + Ord> Ranks<K> {
    /// Adds the key, and returns how many are at most as great, itself included.
    pub fn insert(&mut self, key: K) -> usize {
        if self.keys.len() == WIDTH {
            // A full root becomes the only child of a new one.
            let (greatest, count) = self.entry();
            *self = Self {
                keys: vec![greatest],
                counts: vec![count],
                children: vec![std::mem::take(self)],
            };
            self.split(0);
        }
        self.descend(key)
    }

    fn descend(&mut self, key: K) -> usize {
        let at = self.keys.partition_point(|&other| other < key);
        if self.children.is_empty() {
            if self.keys.get(at) != Some(&key) {
                self.keys.insert(at, key);
                self.counts.insert(at, 0);
            }
            self.counts[at] += 1;
            return self.counts[..=at].iter().sum();
        }
        // A key above all others goes to the last child.
        let at = at.min(self.keys.len() - 1);
        self.keys[at] = self.keys[at].max(key);
        self.counts[at] += 1;
        let rank = self.counts[..at].iter().sum::<usize>() + self.children[at].descend(key);
        if self.children[at].keys.len() == WIDTH {
            self.split(at);
        }
        rank
    }

    /// Halves a full child.
    fn split(&mut self, at: usize) {
        let lower = &mut self.children[at];
        let upper = Self {
            keys: lower.keys.split_off(WIDTH / 2),
            counts: lower.counts.split_off(WIDTH / 2),
            children: lower.children.split_off(lower.children.len() / 2),
        };
        let (greatest, count) = lower.entry();
        self.keys.insert(at, greatest);
        self.counts[at] -= count;
        self.counts.insert(at, count);
        self.children.insert(at + 1, upper);
    }

    /// What stands for this node in its parent: its greatest key, and how many it holds.
    fn entry(&self) -> (K, usize) {
        (self.keys[self.keys.len() - 1], self.counts.iter().sum())
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::Ranks;

    #[test]
    fn ranks_match_a_sorted_list_through_three_levels() {
        let mut random = solve_core::random_stream(1, 0);
        let mut drawn = |most: u32| {
            (0..20_000)
                .map(|_| random.random_range(0..most))
                .collect::<Vec<_>>()
        };
        for keys in [
            drawn(1),
            drawn(300),
            drawn(u32::MAX),
            (0..20_000).collect(),
            (0..20_000).rev().collect(),
        ] {
            let mut ranks = Ranks::default();
            let mut sorted = Vec::new();
            for key in keys {
                let at = sorted.partition_point(|&other| other <= key);
                sorted.insert(at, key);
                assert_eq!(ranks.insert(key), at + 1);
            }
        }
    }
}
