/// Okabe and Ito's palette, which colour-blind readers can tell apart.
const PALETTE: [&str; 6] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
];
/// How many earlier places, from west to east, a place's colour takes into account.
const MEMORY: usize = 400;

/// A mark's colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Colour {
    /// For what matters less.
    Grey,
    /// One of six that repeat.
    Group(usize),
    /// For what belongs to no group.
    Black,
}

impl Colour {
    pub(super) fn code(self) -> &'static str {
        match self {
            Self::Grey => "#8a9096",
            Self::Group(group) => PALETTE[group % PALETTE.len()],
            Self::Black => "#1c1c1c",
        }
    }
}

/// A colour for each place: the one whose nearest use is farthest away.
pub fn contrasting_colours(places: &[[f64; 2]]) -> Vec<Colour> {
    let mut order: Vec<usize> = (0..places.len()).collect();
    if places.len() > MEMORY {
        order.sort_by(|&left, &right| places[left][0].total_cmp(&places[right][0]));
    }
    let mut groups = vec![0; places.len()];
    for (done, &at) in order.iter().enumerate() {
        let mut nearest = [f64::INFINITY; PALETTE.len()];
        for &other in &order[done.saturating_sub(MEMORY)..done] {
            let [across, up] = [0, 1].map(|axis| places[at][axis] - places[other][axis]);
            nearest[groups[other]] = nearest[groups[other]].min(across * across + up * up);
        }
        // Of equals, the first colour is taken.
        groups[at] = (0..PALETTE.len())
            .rev()
            .max_by(|&left, &right| nearest[left].total_cmp(&nearest[right]))
            .unwrap_or(0);
    }
    groups.into_iter().map(Colour::Group).collect()
}
