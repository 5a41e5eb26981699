use crate::plan::Plan;
use crate::section::{Claim, Section};

/// One study in the report.
pub struct Part<'a> {
    pub plan: &'a Plan,
    /// None if a run is missing.
    pub section: Option<Section>,
}

impl Part<'_> {
    pub fn title(&self) -> &'static str {
        self.plan.study.title
    }

    pub fn claims(&self) -> &[Claim] {
        self.section.as_ref().map_or(&[], |section| &section.claims)
    }

    pub fn checks(&self) -> &[Claim] {
        self.section.as_ref().map_or(&[], |section| &section.checks)
    }

    pub fn circumstances(&self) -> String {
        let setting = &self.plan.setting;
        match self.section {
            Some(_) => format!("At the {} size, {}.", setting.size(), setting.instances()),
            None => "No verdicts, since runs are missing.".into(),
        }
    }
}
