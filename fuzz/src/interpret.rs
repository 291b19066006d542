//! Evaluates the constants of a generated regex, so that the real runtime runs them without rustc.
//!
//! Generated functions are left out: the tables beside them describe the same machines. Values are
//! leaked, since the runtime wants them for `'static`.

use std::collections::HashMap;

use automata_runtime::__v2::search::{
    Anchor, Around, Arounds, Backtracker, BitNfa, Body, ByteClass, ClassSet, Classes, GroupFinder, Halves,
    Input, JointDfa, Longs, Machine, Nfa, Order, PackedSteps, Piece, PikeUse, Prefilter, Prefixes,
    Probe, Probes, Program, Reach, Repeat, Requirement, Retreat, RunEdges, Runs, Screen, SetProgram, Shortcut, SmallDfa, Sweep,
    Symbols, Table, TaggedTable, Team, Trie, Words,
};
use quote::ToTokens;
use syn::{Expr, Item, Lit, Stmt};

/// The constants of one module or block, and of the modules in it, by name.
#[derive(Default)]
pub struct Constants {
    values: HashMap<String, Expr>,
    modules: HashMap<String, Constants>,
}

impl Constants {
    pub fn new(expansion: &str) -> Self {
        let block: syn::Block = syn::parse_str(expansion).expect("an expansion is a block");
        let mut modules = Self::of_block(&block).modules;
        modules.remove("compiled").expect("an expansion begins with a module")
    }

    fn of_block(block: &syn::Block) -> Self {
        Self::of_items(block.stmts.iter().filter_map(|statement| match statement {
            Stmt::Item(item) => Some(item),
            _ => None,
        }))
    }

    fn of_items<'a>(items: impl Iterator<Item = &'a Item>) -> Self {
        let mut this = Self::default();
        for item in items {
            match item {
                Item::Const(syn::ItemConst { ident, expr, .. })
                | Item::Static(syn::ItemStatic { ident, expr, .. }) => {
                    this.values.insert(ident.to_string(), (**expr).clone());
                }
                Item::Mod(syn::ItemMod { ident, content: Some((_, items)), .. }) => {
                    this.modules.insert(ident.to_string(), Self::of_items(items.iter()));
                }
                _ => {}
            }
        }
        this
    }

    pub fn program<T: Value>(&self) -> &'static T {
        self.get(&self.values["PROGRAM"])
    }

    fn get<T: Value>(&self, expr: &Expr) -> T {
        match expr {
            Expr::Reference(reference) => self.get(&reference.expr),
            Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. }) => self.get(expr),
            Expr::Block(syn::ExprBlock { block, .. }) => match block.stmts.last() {
                Some(Stmt::Expr(value, _)) => Self::of_block(block).get(value),
                _ => panic!("expected a block with a value"),
            },
            Expr::Path(path) => {
                let module = self.modules.get(&path.path.segments[0].ident.to_string());
                let scope = module.unwrap_or(self);
                scope.values.get(&call(expr).0).map_or_else(|| T::of(expr, self), |it| scope.get(it))
            }
            _ => T::of(expr, self),
        }
    }
}

/// The name and arguments of a constructor. A receiver is the first argument.
fn call(expr: &Expr) -> (String, Vec<&Expr>) {
    let last = |path: &syn::Path| path.segments.last().expect("a name").ident.to_string();
    match expr {
        Expr::Path(path) => (last(&path.path), Vec::new()),
        Expr::Call(function) => (call(&function.func).0, function.args.iter().collect()),
        Expr::MethodCall(method) => (
            method.method.to_string(),
            [&*method.receiver].into_iter().chain(&method.args).collect(),
        ),
        Expr::Struct(value) => {
            (last(&value.path), value.fields.iter().map(|field| &field.expr).collect())
        }
        _ => panic!("expected a constructor"),
    }
}

fn literal(expr: &Expr) -> &Lit {
    let Expr::Lit(literal) = expr else { panic!("expected a literal") };
    &literal.lit
}

/// A type that generated constants have.
pub trait Value: Sized + 'static {
    fn of(expr: &Expr, constants: &Constants) -> Self;

    fn list(expr: &Expr, constants: &Constants) -> Vec<Self> {
        let Expr::Array(array) = expr else { panic!("expected an array") };
        array.elems.iter().map(|element| constants.get(element)).collect()
    }
}

impl Value for u8 {
    fn of(expr: &Expr, constants: &Constants) -> Self {
        match literal(expr) {
            Lit::Byte(byte) => byte.value(),
            _ => u64::of(expr, constants).try_into().expect("a byte"),
        }
    }

    fn list(expr: &Expr, constants: &Constants) -> Vec<Self> {
        match expr {
            Expr::Lit(syn::ExprLit { lit: Lit::ByteStr(bytes), .. }) => bytes.value(),
            _ => u64::list(expr, constants)
                .into_iter()
                .map(|n| n.try_into().expect("a byte"))
                .collect(),
        }
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Value for $integer {
            fn of(expr: &Expr, _: &Constants) -> Self {
                let Lit::Int(number) = literal(expr) else { panic!("expected a number") };
                number.base10_parse().expect("a number that fits its type")
            }
        }
    )*};
}

integers!(u16, u32, u64, usize);

impl Value for &'static str {
    fn of(expr: &Expr, _: &Constants) -> Self {
        let Lit::Str(text) = literal(expr) else { panic!("expected a string") };
        text.value().leak()
    }
}

impl<T: Value> Value for &'static T {
    fn of(expr: &Expr, constants: &Constants) -> Self {
        Box::leak(Box::new(T::of(expr, constants)))
    }
}

impl<T: Value> Value for &'static [T] {
    fn of(expr: &Expr, constants: &Constants) -> Self {
        T::list(expr, constants).leak()
    }
}

impl<T: Value, const N: usize> Value for [T; N] {
    fn of(expr: &Expr, constants: &Constants) -> Self {
        T::list(expr, constants).try_into().ok().expect("an array of the right length")
    }
}

impl<T: Value> Value for Option<T> {
    fn of(expr: &Expr, constants: &Constants) -> Self {
        call(expr).1.first().map(|value| constants.get(value))
    }
}

/// Each type with its constructors, by the last name in their paths and with their arguments.
macro_rules! constructors {
    ($($kind:ty { $($name:ident $(($($argument:ident),*))? => $value:expr,)* })*) => {$(
        impl Value for $kind {
            #[allow(unused_variables)]
            fn of(expr: &Expr, constants: &Constants) -> Self {
                let (name, arguments) = call(expr);
                match (name.as_str(), arguments.as_slice()) {
                    $((stringify!($name), [$($($argument),*)?]) => {
                        $($(let $argument = constants.get($argument);)*)?
                        $value
                    })*
                    _ => panic!("teach the interpreter `{}::{name}`", stringify!($kind)),
                }
            }
        }
    )*};
}

/// A generated function, which is not run.
struct Function;

impl Value for Function {
    fn of(_: &Expr, _: &Constants) -> Self {
        Self
    }
}

fn without<T>(value: T, _: Function) -> T {
    value
}

impl Value for BitNfa {
    fn of(expr: &Expr, constants: &Constants) -> Self {
        let Expr::Call(function) = expr else {
            let arguments = call(expr).1;
            return Self::dfa(constants.get(arguments[0]), constants.get(arguments[1]));
        };
        let name = function.func.to_token_stream().to_string();
        let new = match name.chars().filter(char::is_ascii_digit).collect::<String>().as_str() {
            "20" => Self::new::<2, 0>,
            "50" => Self::new::<5, 0>,
            "90" => Self::new::<9, 0>,
            "22" => Self::new::<2, 2>,
            "64" => Self::new::<6, 4>,
            _ => panic!("teach the interpreter `{name}`"),
        };
        new(constants.get(&function.args[0]), constants.get(&function.args[1]))
    }
}

fn with_arounds(symbols: Symbols, arounds: &'static Arounds) -> Symbols {
    symbols.arounds(arounds)
}

fn backtracker(steps: &'static PackedSteps, start: usize) -> Backtracker {
    Backtracker::new(steps, start)
}

constructors! {
    Halves { new(a) => Self::new(a), }
    Words { new(a) => Self::new(a), }
    Longs { new(a) => Self::new(a), }
    Trie { new(a, b, c, d) => Self::new(a, b, c, d), common(a) => Self::common(a), }
    Classes { of_bytes(a) => Self::of_bytes(a), of_chars(a, b, c) => Self::of_chars(a, b, c), }
    Symbols { new(a, b, c) => Self::new(a, b, c), arounds(a, b) => with_arounds(a, b), }
    Arounds { new(a, b, c) => Self::new(a, b, c), }
    Around {
        ahead(a) => Self::ahead(a),
        behind(a) => Self::behind(a),
        negated(a) => Self::negated(a),
        remembered(a, b) => Self::remembered(a, b),
    }
    Body { new(a, b, c) => Self::new(a, b, c), }
    Reach { new(a, b) => Self::new(a, b), }
    ByteClass { NONE => Self::NONE, ALL => Self::ALL, of(a) => Self::of(a), }
    Input { Text => Self::Text, Bytes => Self::Bytes, }
    Table { new(a, b, c) => Self::new(a, b, c), }
    TaggedTable { new(a, b, c, d) => Self::new(a, b, c, d), }
    Nfa { new(a, b, c, d, e) => Self::new(a, b, c, d, e), compact(a) => Self::compact(a), folds(a, b, c) => Self::folds(a, b, c), }
    Requirement { probes(a, b) => Self::probes(a, b), screen(a, b) => Self::screen(a, b), and(a, b) => Self::and(a, b), }
    SmallDfa { new(a, b, c, d) => Self::new(a, b, c, d), }
    Machine { Dfa(a) => Self::Dfa(a), Nfa(a) => Self::Nfa(a), }
    Piece { at_most(a, b) => Self::at_most(a, b), any_number(a) => Self::any_number(a), }
    Retreat { new(a, b) => Self::new(a, b), }
    Probe { new(a, b, c) => Self::new(a, b, c), equal_to(a, b, c) => Self::equal_to(a, b, c), }
    Prefixes { new(a, b) => Self::new(a, b), openings(a, b) => Self::openings(a, b), }
    Probes {
        new(a, b) => Self::new(a, b),
        leading(a, b) => Self::leading(a, b),
        prefixes(a, b) => Self::prefixes(a, b),
    }
    RunEdges {
        Free => Self::Free,
        Implied(a) => Self::Implied(a),
        ImpliedInBytes(a) => Self::ImpliedInBytes(a),
        Checked(a) => Self::Checked(a),
    }
    Runs { new(a, b, c, d, e, f) => Self::new(a, b, c, d, e, f), }
    Sweep { Table(a) => Self::Table(a), Shift(rows, starts) => Self::Shift { rows, starts }, }
    PikeUse { Never => Self::Never, IfRereading => Self::IfRereading, Always => Self::Always, }
    Anchor { Start => Self::Start, End => Self::End, }
    Prefilter {
        Sweep => Self::Sweep,
        runs(a) => Self::runs(a),
        MinRun(a, b, c) => Self::MinRun(a, b, c),
        Probes(a, b) => Self::Probes(a, b),
    }
    GroupFinder { Tagged(a) => Self::Tagged(a), Nfa(a) => Self::Nfa(a), }
    ClassSet { new(a) => Self::new(a), }
    Order {
        OnlyLongest => Self::OnlyLongest,
        LongestFirst(a, b) => Self::LongestFirst(a, b),
        ShortestBefore(a, b) => Self::ShortestBefore(a, b),
    }
    Repeat { new(a, b, c, d, e) => Self::new(a, b, c, d, e), gap(a) => Self::gap(a), }
    PackedSteps { new(a, b, c, d) => Self::new(a, b, c, d), }
    Backtracker { new(a, b) => backtracker(a, b), }
    Program {
        new(a, b, c, d, e, f) => Self::new(a, b, c, d, e, f),
        longest_input(a, b) => Self::longest_input(a, b),
        openings(a, b) => Self::openings(a, b),
        last(a, b) => Self::last(a, b),
        requirement(a, b) => Self::requirement(a, b),
        anchor(a, b) => Self::anchor(a, b),
        prefilter(a, b) => Self::prefilter(a, b),
        futile(a, b) => Self::futile(a, b),
        backtrack(a, b) => Self::backtrack(a, b),
        backtrack_for_groups(a, b) => Self::backtrack_for_groups(a, b),
        sweep(a, b) => Self::sweep(a, b),
        bit_nfa(a, b) => Self::bit_nfa(a, b),
        pike(a, b) => Self::pike(a, b),
        group_names(a, b, c) => Self::group_names(a, b, c),
        group_finder(a, b) => Self::group_finder(a, b),
        code(a, b) => without(a, b),
        test(a, b) => without(a, b),
        group_code(a, b) => without(a, b),
    }
    Screen { new(a, b, c) => Self::new(a, b, c), }
    JointDfa { new(a, b, c, d) => Self::new(a, b, c, d), }
    Shortcut { None => Self::None, Screen(a) => Self::Screen(a), Joint(a) => Self::Joint(a), }
    Team { new(a, b, c) => Self::new(a, b, c), }
    SetProgram { new(a, b, c, d, e) => Self::new(a, b, c, d, e), }
}
