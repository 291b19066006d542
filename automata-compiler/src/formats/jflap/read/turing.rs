//! Turing machines, with their building blocks and variables written out as plain states.

use super::graph::{Graph, place_of, state_nodes};
use super::labels::{Bindings, Variables, is_last_resort, too_large, ways};
use super::xml::{self, Node};
use super::{actions, blocks};
use crate::formats::jflap::schema::{BLANK, BOUNDED_ATTRIBUTE, Schema, has};
use crate::support::budget::Budget;
use crate::support::diagnostic::Diagnostic;
use crate::support::hash::{FastMap, Numbering};
use crate::syntax::limits::reading_budget;
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::{Action, Extent, MAX_TAPES, Transition, Turing, TuringStateId};

const MAX_NESTING: usize = 64;

/// A state of the outermost machine, then of each block within, as (graph, state). The empty
/// path is the state that is added for a JFLAP 8 machine to halt in.
type Path = Vec<(usize, usize)>;

struct Flattener<'a, 'i, 'w> {
    schema: Schema,
    graphs: Vec<Graph<'a, 'i>>,
    /// The elements that a block's `<tag>` can name, by the offset of their parent and by name.
    holders: FastMap<(usize, String), Node<'a, 'i>>,
    /// The graph that was read from each of them, by its offset.
    read: FastMap<usize, usize>,
    states: Numbering<(Path, Bindings)>,
    tapes: usize,
    variables: Variables,
    budget: Budget,
    warnings: &'w mut Vec<Diagnostic>,
}

pub fn read(
    root: Node<'_, '_>,
    schema: Schema,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Turing, Diagnostic> {
    let count = xml::child(root, "tapes").filter(|_| !blocks::has_blocks(root));
    let tapes = count.map_or(Ok(1), |count| xml::own_text(count).trim().parse());
    let tapes = tapes.ok().filter(|tapes| (1..=MAX_TAPES).contains(tapes)).ok_or_else(|| {
        Diagnostic::error(format!("a machine has 1 to {MAX_TAPES} tapes"))
            .at(place_of(root, "tapes"))
    })?;
    let holders = root.descendants().filter(|node| node.is_element() && !is_field(*node));
    let key = |node: Node<'_, '_>| node.parent().map_or(0, |parent| parent.range().start);
    let mut flattener = Flattener {
        schema,
        graphs: Vec::new(),
        holders: holders
            .map(|node| ((key(node), node.tag_name().name().to_owned()), node))
            .collect(),
        read: FastMap::default(),
        states: Numbering::default(),
        tapes,
        variables: Variables::of(root, warnings),
        budget: reading_budget(),
        warnings,
    };
    flattener.graph(root)?;
    let mut machine = flattener.flatten()?;
    if blocks::has_blocks(root) {
        warnings.extend(blocks::doubt_choices(&machine));
    }
    if has(root, BOUNDED_ATTRIBUTE) {
        machine.extent = Extent::LinearBounded;
    }
    Ok(machine)
}

fn is_field(node: Node<'_, '_>) -> bool {
    node.parent().is_some_and(|up| matches!(up.tag_name().name(), "state" | "block" | "transition"))
}

impl<'a, 'i> Flattener<'a, 'i, '_> {
    fn flatten(&mut self) -> Result<Turing, Diagnostic> {
        let mut machine = Turing::new(self.tapes, BLANK.into());
        for state in 0..self.graphs[0].states.len() {
            let id = self.enter(vec![(0, state)], Bindings::new())?;
            if state == self.graphs[0].start {
                machine.start = id;
            }
        }
        while let Some((path, bindings)) = self.states.values().get(machine.states.len()).cloned() {
            let from = machine.add_state(self.name(&path, &bindings), self.accepts(&path));
            machine.transitions.append(&mut self.transitions(from, &path, &bindings)?);
        }
        Ok(machine)
    }

    /// The outermost machine's final states accept, but in JFLAP 8 only once nothing is left to do.
    fn accepts(&self, path: &Path) -> bool {
        let mut states = path.iter().map(|&(graph, state)| &self.graphs[graph].states[state]);
        match self.schema {
            Schema::Classic => states.next().is_some_and(|outermost| outermost.is_final),
            Schema::Version8 => states.all(|state| state.is_final && state.transitions.is_empty()),
        }
    }

    fn name(&self, path: &Path, bindings: &Bindings) -> String {
        if path.is_empty() {
            return "halt".to_owned();
        }
        let names =
            path.iter().map(|&(graph, state)| self.graphs[graph].states[state].name.as_str());
        let values = bindings.iter().map(|(variable, symbol)| format!(" {variable}={symbol}"));
        names.collect::<Vec<_>>().join(".") + &values.collect::<String>()
    }

    /// A block is left by its own transitions where none of those inside it applies, and in
    /// JFLAP 8 only from a final state.
    fn transitions(
        &mut self,
        from: TuringStateId,
        path: &Path,
        bindings: &Bindings,
    ) -> Result<Vec<Transition>, Diagnostic> {
        let mut all = Vec::new();
        for (depth, &(graph, state)) in path.iter().enumerate().rev() {
            let has_resorts = self.schema == Schema::Classic && self.tapes == 1;
            let leaving = self.graphs[graph].states[state].transitions.iter().copied();
            let (last, first): (Vec<_>, Vec<_>) =
                leaving.partition(|&(_, node)| has_resorts && is_last_resort(node));
            for tried_together in [first, last] {
                let mut level = Vec::new();
                for (target, node) in tried_together {
                    for (actions, bindings) in self.ways(graph, node, bindings)? {
                        let entered = [&path[..depth], &[(graph, target)]].concat();
                        let to = self.enter(entered, bindings)?;
                        let remaining =
                            Transition { from, actions, to }.without(&all, &mut self.budget);
                        level.append(&mut remaining.map_err(too_large)?);
                    }
                }
                all.append(&mut level);
            }
            if self.schema == Schema::Version8 && !self.graphs[graph].states[state].is_final {
                return Ok(all);
            }
        }
        if self.schema == Schema::Version8 && !self.accepts(path) {
            let actions = vec![actions::look(SymbolSet::chars()); self.tapes];
            let halt = Transition { from, actions, to: self.enter(Path::new(), Bindings::new())? };
            all.append(&mut halt.without(&all, &mut self.budget).map_err(too_large)?);
        }
        Ok(all)
    }

    /// Each way to take a transition of a graph.
    fn ways(
        &mut self,
        graph: usize,
        transition: Node<'_, '_>,
        bindings: &Bindings,
    ) -> Result<Vec<(Vec<Action>, Bindings)>, Diagnostic> {
        let actions = match self.schema {
            Schema::Classic => {
                return ways(transition, self.tapes, bindings, &self.variables, &mut self.budget);
            }
            _ if blocks::has_blocks(self.graphs[graph].holder) => {
                vec![actions::between_blocks(transition)?]
            }
            Schema::Version8 => actions::on_tapes(transition, self.tapes)?,
        };
        Ok(vec![(actions, Bindings::new())])
    }

    /// The state in which a run is once it has entered the end of `path`, and every block there.
    fn enter(
        &mut self,
        mut path: Path,
        mut bindings: Bindings,
    ) -> Result<TuringStateId, Diagnostic> {
        if self.accepts(&path) {
            bindings.clear();
        }
        while let Some(&(graph, state)) = path.last()
            && let block = self.graphs[graph].states[state].node
            && let Some(holder) = self.machine_in(block, &path)?
        {
            let inner = self.graph(holder)?;
            let fault =
                |message: String| Err(Diagnostic::error(message).at(place_of(block, "tag")));
            if path.iter().any(|&(graph, _)| graph == inner) {
                return fault("this building block contains itself".into());
            } else if path.len() == MAX_NESTING {
                return fault(format!("building blocks are nested more than {MAX_NESTING} deep"));
            }
            path.push((inner, self.graphs[inner].start));
        }
        self.budget.spend(16 * path.len()).map_err(too_large)?;
        let state = TuringStateId(self.states.number(&(path, bindings)));
        self.budget.allow_states(state.index() + 1).map_err(too_large)?;
        Ok(state)
    }

    /// The machine that runs in the block at the end of `path`. `None` for a plain state, which
    /// JFLAP 6.4 writes as a block with an empty machine.
    fn machine_in(
        &self,
        block: Node<'a, 'i>,
        path: &Path,
    ) -> Result<Option<Node<'a, 'i>>, Diagnostic> {
        match self.schema {
            Schema::Version8 if block.has_tag_name("block") => blocks::machine_in(block),
            Schema::Classic if !self.accepts(path) => self.tagged_machine(block),
            _ => Ok(None),
        }
    }

    fn tagged_machine(&self, block: Node<'a, 'i>) -> Result<Option<Node<'a, 'i>>, Diagnostic> {
        let tag = xml::text(block, "tag").trim();
        // The name of an element can have no space, so JFLAP 7.1 drops those of the tag.
        let element: String = tag.split_whitespace().collect();
        let named =
            |up: Node<'_, '_>| self.holders.get(&(up.range().start, element.clone())).copied();
        match block.ancestors().find_map(named) {
            Some(holder) if state_nodes(holder).next().is_some() => Ok(Some(holder)),
            None if !tag.is_empty() => {
                let message = format!("the file does not hold the building block `{tag}`");
                Err(Diagnostic::error(message).at(place_of(block, "tag")))
            }
            _ => Ok(None),
        }
    }

    /// The index of the graph in `holder`, which is read only once.
    fn graph(&mut self, holder: Node<'a, 'i>) -> Result<usize, Diagnostic> {
        if !self.read.contains_key(&holder.range().start) {
            let graph = Graph::read(holder, self.schema, self.warnings)?;
            if blocks::has_blocks(holder) {
                blocks::check(&graph)?;
            }
            self.read.insert(holder.range().start, self.graphs.len());
            self.graphs.push(graph);
        }
        Ok(self.read[&holder.range().start])
    }
}
