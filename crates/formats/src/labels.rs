/// The ids of some rows, exactly as in the input, and their names if it has any.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Labels {
    pub(crate) ids: Vec<String>,
    pub(crate) names: Vec<String>,
}

impl Labels {
    /// Ids that count from 1.
    pub fn numbered(count: usize) -> Self {
        Self { ids: (1..=count).map(|number| number.to_string()).collect(), names: Vec::new() }
    }

    /// A row's id; empty if there is no such row.
    pub fn id(&self, row: usize) -> &str {
        self.ids.get(row).map_or("", String::as_str)
    }

    /// A row's name; empty if it has none.
    pub fn name(&self, row: usize) -> &str {
        self.names.get(row).map_or("", String::as_str)
    }

    /// A row's name and id, for a person to read.
    pub fn describe(&self, row: usize) -> String {
        match self.name(row) {
            "" => self.id(row).to_owned(),
            name => format!("{name} ({})", self.id(row)),
        }
    }
}
