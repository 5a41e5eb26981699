/// Lists of numbers, each in ascending order, in one block of memory.
#[derive(Clone, Debug)]
pub(crate) struct Lists {
    starts: Vec<usize>,
    items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self {
            starts: vec![0],
            items: Vec::new(),
        }
    }
}

impl Lists {
    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        self.items.extend(list);
        self.starts.push(self.items.len());
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The length of all lists together.
    pub fn entries(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn get(&self, at: usize) -> &[u32] {
        &self.items[self.starts[at]..self.starts[at + 1]]
    }

    /// The same as indices.
    #[inline]
    pub fn of(&self, at: usize) -> impl Iterator<Item = usize> + Clone {
        self.get(at).iter().map(|&item| item as usize)
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.len()).map(|at| self.get(at))
    }

    /// For each number below `count`, the lists that have it.
    pub fn transposed(&self, count: usize) -> Self {
        let mut starts = vec![0; count + 1];
        for &item in &self.items {
            starts[item as usize + 1] += 1;
        }
        for at in 0..count {
            starts[at + 1] += starts[at];
        }
        let mut ends = starts.clone();
        let mut items = vec![0; self.items.len()];
        for at in 0..self.len() {
            for item in self.of(at) {
                items[ends[item]] = at as u32;
                ends[item] += 1;
            }
        }
        Self { starts, items }
    }

    /// Some of the `lists`, with only the numbers that are `kept`, which count from 0 again.
    pub fn restricted(&self, lists: impl Iterator<Item = usize>, kept: &[bool]) -> Self {
        let mut next = 0;
        let renumber = |&is_kept: &bool| {
            next += u32::from(is_kept);
            next.wrapping_sub(1)
        };
        let numbers: Vec<u32> = kept.iter().map(renumber).collect();

        let mut restricted = Self::default();
        for at in lists {
            let items = &mut restricted.items;
            let mut end = items.len();
            items.resize(end + self.get(at).len(), 0);
            for item in self.of(at) {
                // Written always and kept only if wanted, since a branch here is hard to predict.
                items[end] = numbers[item];
                end += usize::from(kept[item]);
            }
            items.truncate(end);
            restricted.starts.push(end);
        }
        restricted
    }
}

/// The sum of the `values` at the places in a `list`.
#[inline]
pub(crate) fn sum_at(list: &[u32], values: &[f64]) -> f64 {
    // Four sums do not wait for each other.
    let mut sums = [0.0; 4];
    let (chunks, rest) = list.as_chunks::<4>();
    for chunk in chunks {
        for (sum, &place) in sums.iter_mut().zip(chunk) {
            *sum += values[place as usize];
        }
    }
    for &place in rest {
        sums[0] += values[place as usize];
    }
    sums.iter().sum()
}
