use formats::Spelling;

/// Words that name options, which each front end spells in its own way.
#[derive(Clone, Debug, Default)]
#[must_use]
pub(crate) struct Message(Vec<Part>);

#[derive(Clone, Debug)]
enum Part {
    Text(String),
    Option(&'static str),
    /// An option that takes no value, turned on.
    Switch(&'static str),
    /// An option with a value.
    Setting(&'static str, String),
    Fault(formats::Error),
}

impl Message {
    pub fn new() -> Self {
        Self::default()
    }

    fn and(mut self, part: Part) -> Self {
        self.0.push(part);
        self
    }

    pub fn text(self, text: impl Into<String>) -> Self {
        self.and(Part::Text(text.into()))
    }

    pub fn option(self, name: &'static str) -> Self {
        self.and(Part::Option(name))
    }

    pub fn switch(self, name: &'static str) -> Self {
        self.and(Part::Switch(name))
    }

    pub fn setting(self, name: &'static str, value: impl ToString) -> Self {
        self.and(Part::Setting(name, value.to_string()))
    }

    pub fn fault(self, fault: formats::Error) -> Self {
        self.and(Part::Fault(fault))
    }

    pub fn then(mut self, rest: Self) -> Self {
        self.0.extend(rest.0);
        self
    }

    pub fn spelled(&self, spelling: Spelling) -> String {
        let spell = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Option(name) => spelling.option(name),
            Part::Switch(name) => spelling.switch(name),
            Part::Setting(name, value) => spelling.setting(name, value),
            Part::Fault(fault) => fault.spelled(spelling),
        };
        self.0.iter().map(spell).collect()
    }

    pub fn options(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for part in &self.0 {
            match part {
                Part::Text(_) => {}
                Part::Option(name) | Part::Switch(name) | Part::Setting(name, _) => {
                    names.push(*name)
                }
                Part::Fault(fault) => names.extend(fault.options()),
            }
        }
        names
    }
}

/// A message that starts with these words.
pub(crate) fn text(words: impl Into<String>) -> Message {
    Message::new().text(words)
}

/// For two options that exclude each other.
pub(crate) fn give_either(one: &'static str, other: &'static str) -> Message {
    text("give either ").option(one).text(" or ").option(other)
}
