/// The bits in a word of the table.
const WORD: usize = u64::BITS as usize;

pub(super) struct Item {
    pub size: usize,
    pub weight: f64,
}

/// For each item, whether it is in the heaviest set whose sizes add up to at most `room`.
pub(super) fn heaviest_packing(items: &[Item], room: usize) -> Vec<bool> {
    // For each size, the most weight that the items so far can put in it.
    let mut heaviest = vec![0.0; room + 1];
    // For each item, a bit for each size: whether that weight includes it.
    let mut taken = vec![vec![0_u64; room / WORD + 1]; items.len()];
    for (&Item { size, weight }, taken) in items.iter().zip(&mut taken) {
        for used in (size..=room).rev() {
            let with_item = heaviest[used - size] + weight;
            if with_item >= heaviest[used] {
                heaviest[used] = with_item;
                taken[used / WORD] |= 1 << (used % WORD);
            }
        }
    }

    let mut is_packed = vec![false; items.len()];
    let mut used = room;
    for item in (0..items.len()).rev() {
        if taken[item][used / WORD] >> (used % WORD) & 1 == 1 {
            is_packed[item] = true;
            used -= items[item].size;
        }
    }
    is_packed
}
