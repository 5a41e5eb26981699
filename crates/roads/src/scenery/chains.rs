//! Joins lines that share an end.

use rustc_hash::FxHashMap;

/// Each chain is as long as can be. A piece is turned round only if it `may_turn`.
pub(super) fn joined(mut pieces: Vec<Vec<u32>>, may_turn: bool) -> Vec<Vec<u32>> {
    let mut at_node: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
    for (number, piece) in pieces.iter().enumerate() {
        for end in [piece[0], piece[piece.len() - 1]] {
            at_node.entry(end).or_default().push(number);
        }
    }
    let mut chains = Vec::new();
    for first in 0..pieces.len() {
        let mut chain = std::mem::take(&mut pieces[first]);
        // It grows at its end, and then, turned round, at its start.
        for is_turned in [false, true] {
            while let Some(&end) = chain.last().filter(|&end| *end != chain[0]) {
                let fits = |number: &&usize| {
                    let piece = &pieces[**number];
                    let meeting = if is_turned {
                        piece.last()
                    } else {
                        piece.first()
                    };
                    meeting.is_some_and(|&node| may_turn || node == end)
                };
                let Some(&next) = at_node[&end].iter().find(fits) else {
                    break;
                };
                let mut piece = std::mem::take(&mut pieces[next]);
                if piece[0] != end {
                    piece.reverse();
                }
                chain.extend(&piece[1..]);
            }
            chain.reverse();
        }
        chains.extend((!chain.is_empty()).then_some(chain));
    }
    chains
}
