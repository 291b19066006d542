//! Groups and repeats as variables of their own, named after the `owner` that has them.

use super::{Grammar, Part, Role, VariableId};

impl Grammar {
    pub fn choice(&mut self, owner: VariableId, alternatives: Vec<Vec<Part>>) -> Part {
        self.helper(owner, |_| alternatives)
    }

    pub fn star(&mut self, owner: VariableId, parts: &[Part]) -> Part {
        self.helper(owner, |again| vec![[parts, &[again]].concat(), Vec::new()])
    }

    pub fn plus(&mut self, owner: VariableId, parts: Vec<Part>) -> Vec<Part> {
        let once = self.one_part(owner, parts);
        vec![once, self.star(owner, &[once])]
    }

    pub fn one_part(&mut self, owner: VariableId, parts: Vec<Part>) -> Part {
        if parts.len() == 1 { parts[0] } else { self.choice(owner, vec![parts]) }
    }

    fn helper(
        &mut self,
        owner: VariableId,
        alternatives: impl FnOnce(Part) -> Vec<Vec<Part>>,
    ) -> Part {
        let name = self.name(owner).to_owned();
        let helper = self.fresh(&name, Role::Helper);
        for right in alternatives(Part::Variable(helper)) {
            self.add_rule(helper, right);
        }
        Part::Variable(helper)
    }
}
