use formats::Columns;

pub const CHOOSING_BYTES: usize = 16;

/// Headers for some roles, by number, by name, and as "no column".
const COLUMNS: [&[(&str, &str)]; 7] = [
    &[("x", "2"), ("y", "3")],
    &[("id", "1"), ("lat", "2"), ("lon", "3")],
    &[("processing", "1")],
    &[("from", "1"), ("to", "2"), ("capacity", "3")],
    &[("weight", "x")],
    &[("id", "")],
    &[("x", ""), ("y", "")],
];

/// A number whose digits answer one question after another. Zero gives every default.
#[derive(Clone)]
pub struct Choices(u128);

impl Choices {
    pub fn new(bytes: [u8; CHOOSING_BYTES]) -> Self {
        Self(u128::from_le_bytes(bytes))
    }

    pub fn pick_among(&mut self, count: usize) -> usize {
        let digit = self.0 % count as u128;
        self.0 /= count as u128;
        digit as usize
    }

    pub fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        values[self.pick_among(values.len())]
    }

    pub fn often(&mut self) -> bool {
        self.pick_among(2) == 1
    }

    pub fn seldom(&mut self) -> bool {
        self.pick_among(4) == 1
    }

    pub fn seldom_one_of<T: Copy>(&mut self, values: &[T]) -> Option<T> {
        self.seldom().then(|| self.pick(values))
    }

    pub fn seldom_named<T: Copy>(&mut self, names: &[(&str, T)]) -> Option<T> {
        self.seldom_one_of(names).map(|(_, value)| value)
    }

    pub fn columns(&mut self) -> Columns {
        let owned = |&(role, header): &(&str, &str)| (role.to_owned(), header.to_owned());
        let chosen = self.seldom_one_of(&COLUMNS).unwrap_or_default();
        chosen.iter().map(owned).collect()
    }
}
