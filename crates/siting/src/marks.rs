/// For each number below `len`, whether it is among the `marked`.
pub(crate) fn marks(len: usize, marked: &[usize]) -> Vec<bool> {
    let mut is_marked = vec![false; len];
    for &number in marked {
        is_marked[number] = true;
    }
    is_marked
}
