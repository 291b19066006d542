//! What a spec says, once its names are resolved and its expressions worked out.

use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};

use super::fragment::Header;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::support::hash::FastMap;
use crate::support::ids::NfaStateId;
use crate::syntax::finite::leaf::Value;
use crate::syntax::finite::values::Space;
use crate::syntax::lexer::Lexer;
use crate::theory::finite::FiniteMachine;
use crate::theory::finite::statechart::{Labels, Statechart};
use crate::theory::grammar::AnyGrammar;
use crate::theory::pushdown::Pushdown;
use crate::theory::regex::Input;
use crate::theory::symbols::SymbolSet;
use crate::theory::turing::Turing;

pub struct Spec {
    /// After an error, some are stand-ins that only spare a macro's user further errors.
    pub items: Vec<Item>,
    /// Errors and warnings, in order of place.
    pub diagnostics: Vec<Diagnostic>,
}

impl Spec {
    #[cfg(any(feature = "source", feature = "convert"))]
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == crate::Severity::Error)
    }
}

pub struct Item {
    pub header: Header,
    pub body: Body,
}

pub enum Body {
    /// `dfa`, `nfa`, `language`, `mealy` or `moore`.
    Finite(Box<Definition>),
    /// A `mealy` machine with a context.
    Statechart(Box<Chart>),
    /// The pattern is valid.
    Regex {
        pattern: String,
        input: Input,
        place: Place,
    },
    Grammar(Box<AnyGrammar>),
    Pushdown(Box<Pushdown>),
    Turing(Box<Turing>),
    Lexer(Box<Lexer>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Its states are the author's, and programs may match on them. It is deterministic.
    Declared,
    /// An `nfa`, as it was written.
    Nondeterministic,
    /// Worked out from other machines, and minimal.
    Derived,
}

#[derive(Clone, Copy, Debug)]
pub enum Totality {
    /// A step may fail.
    Partial,
    /// Every symbol of the alphabet has its transitions, but a step fails on the rest of the type.
    WithinAlphabet,
    /// No step fails. Where only rustc can check that, it should point at a macro's `total`.
    Total(Option<Span>),
    /// Meant to be total, but a stand-in without transitions.
    Faulty,
}

/// A finite machine, and the Rust that it reads and writes.
#[derive(Clone)]
pub struct Definition {
    pub machine: FiniteMachine,
    pub origin: Origin,
    pub totality: Totality,
    /// Those that the types of its input and output may borrow for.
    pub lifetimes: Vec<syn::Lifetime>,
    /// `None` for characters, bytes and bits, and for names that need an enum generated.
    pub input_type: Option<Rc<RustType>>,
    pub output_type: Option<Rc<RustType>>,
    pub state_attributes: FastMap<NfaStateId, Vec<syn::Attribute>>,
}

impl Definition {
    /// A machine that mentions none of the user's types.
    pub fn new(machine: FiniteMachine, origin: Origin) -> Self {
        let (totality, state_attributes) = (Totality::Partial, FastMap::default());
        Self {
            machine,
            origin,
            totality,
            lifetimes: Vec::new(),
            input_type: None,
            output_type: None,
            state_attributes,
        }
    }

    /// Whether some output is worked out from what is read, which only Rust can do.
    pub fn is_computed(&self) -> bool {
        self.output_type.as_ref().is_some_and(|rust| rust.is_computed)
    }
}

/// A statechart, and the Rust that it reads and calls.
pub struct Chart {
    pub machine: Statechart,
    /// The first is that of the input.
    pub lifetimes: Vec<syn::Lifetime>,
    pub context: TokenStream,
    pub error: Option<TokenStream>,
    pub input_type: Option<Rc<RustType>>,
    /// The declared alphabet of a user's type, as a pattern.
    pub alphabet: Option<TokenStream>,
    pub totality: Totality,
    /// By `CodeId`.
    pub code: Vec<Code>,
    /// By `ArmId`.
    pub patterns: Vec<ArmPattern>,
    pub labels: Labels,
    pub state_attributes: FastMap<NfaStateId, Vec<syn::Attribute>>,
}

/// Some of the user's Rust, in which the context is `__context`.
pub struct Code {
    pub tokens: TokenStream,
    /// The name that it has for what its arm reads.
    pub binding: Option<Ident>,
}

pub struct ArmPattern {
    pub binding: Option<Ident>,
    /// For a type of the user's, with the bindings inside it.
    pub tokens: Option<TokenStream>,
}

/// A type of the user's, and what each symbol of a `Domain::Named` is in it.
#[derive(Clone)]
pub struct RustType {
    pub tokens: TokenStream,
    /// Two types are the same if they are spelled the same.
    pub spelling: String,
    pub values: Vec<Value>,
    pub space: Space,
    /// Whether the values are the classes of `space`, and not a list of constants to write.
    pub is_read: bool,
    /// Whether some values are expressions in `__symbol`, the symbol that is read.
    pub is_computed: bool,
}

impl RustType {
    /// One that has no values yet.
    pub fn new(tokens: TokenStream, spelling: String, space: Space) -> Self {
        Self { tokens, spelling, values: Vec::new(), space, is_read: false, is_computed: false }
    }

    /// The symbols that stand for variants which no arm names.
    pub fn open_symbols(&self) -> SymbolSet {
        let open = self.values.iter().zip(0..).filter(|(value, _)| value.is_open);
        SymbolSet::from_ranges(open.map(|(_, symbol)| (symbol, symbol)))
    }

    /// Whether some variant has fields, and so perhaps a destructor.
    pub fn has_fields(&self) -> bool {
        self.space.has_fields()
    }
}
