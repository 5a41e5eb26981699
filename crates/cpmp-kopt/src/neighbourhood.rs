use siting::capacitated::Clusters;

/// A kind of move, whose gains are kept up to date as moves are made.
pub(crate) trait Neighbourhood {
    type Move: Copy;

    /// The feasible move with the most gain among what is not locked, and that gain.
    fn best(&self) -> Option<(Self::Move, f64)>;

    /// Makes a move, and with `lock` bars what it moved from moving again.
    fn apply(&mut self, chosen: Self::Move, lock: bool);

    /// Makes a move on a solution that has no gains to keep.
    fn replay(chosen: Self::Move, clusters: &mut Clusters);
}
