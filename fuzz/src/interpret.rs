//! Evaluates the constants of a generated regex, so that the real runtime runs them without rustc.
//!
//! Generated functions are left out: the tables beside them describe the same machines. Values are
//! leaked, since the runtime wants them for `'static`.

use std::collections::HashMap;

use automata_runtime::__v1::backtrack::{Backtracker, ClassSet, Order, Repeat, Step};
use automata_runtime::__v1::{
    ByteClass, Classes, Groups, Halves, Input, LockstepUse, Machine, Nfa, Piece, Prefixes, Probe,
    Probes, Program, Retreat, RunEdges, Runs, Scanner, SetProgram, Sweep, Symbols, Table,
    TaggedTable, Trie, Words,
};
use syn::{Expr, Item, Lit, Stmt};

/// The constants of one expansion, by name.
pub struct Constants(HashMap<String, Expr>);

impl Constants {
    pub fn new(expansion: &str) -> Self {
        let block: syn::Block = syn::parse_str(expansion).expect("an expansion is a block");
        let Some(Stmt::Item(Item::Mod(module))) = block.stmts.into_iter().next() else {
            panic!("an expansion begins with a module");
        };
        let items = module.content.into_iter().flat_map(|(_, items)| items);
        let constants = items.filter_map(|item| match item {
            Item::Const(item) => Some((item.ident.to_string(), *item.expr)),
            Item::Static(item) => Some((item.ident.to_string(), *item.expr)),
            _ => None,
        });
        Self(constants.collect())
    }

    pub fn program<T: Value>(&self) -> &'static T {
        self.get(&self.0["PROGRAM"])
    }

    fn get<T: Value>(&self, expr: &Expr) -> T {
        match expr {
            Expr::Reference(reference) => self.get(&reference.expr),
            Expr::Unary(dereference) => self.get(&dereference.expr),
            Expr::Path(_) if self.0.contains_key(&call(expr).0) => self.get(&self.0[&call(expr).0]),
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

integers!(u16, u64, usize);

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

constructors! {
    Halves { new(a) => Self::new(a), }
    Words { new(a) => Self::new(a), }
    Trie { new(a, b, c, d) => Self::new(a, b, c, d), common(a) => Self::common(a), }
    Classes { of_bytes(a) => Self::of_bytes(a), of_chars(a, b, c) => Self::of_chars(a, b, c), }
    Symbols { new(a, b, c) => Self::new(a, b, c), }
    ByteClass { NONE => Self::NONE, ALL => Self::ALL, new(a) => Self::new(a), }
    Input { Text => Self::Text, Bytes => Self::Bytes, }
    Table { new(a, b, c) => Self::new(a, b, c), }
    TaggedTable { new(a, b, c, d) => Self::new(a, b, c, d), }
    Nfa { new(a, b, c, d, e) => Self::new(a, b, c, d, e), }
    Machine { Dfa(a) => Self::Dfa(a), Nfa(a) => Self::Nfa(a), }
    Piece { at_most(a, b) => Self::at_most(a, b), any_number(a) => Self::any_number(a), }
    Retreat { new(a, b) => Self::new(a, b), }
    Probe { new(a, b, c) => Self::new(a, b, c), equal_to(a, b, c) => Self::equal_to(a, b, c), }
    Prefixes { new(a, b) => Self::new(a, b), }
    Probes {
        new(a, b) => Self::new(a, b),
        prefixes(a, b) => Self::prefixes(a, b),
        near(a, b) => without(a, b),
    }
    RunEdges { Free => Self::Free, Implied(a) => Self::Implied(a), Checked(a) => Self::Checked(a), }
    Runs { new(a, b, c, d, e, f) => Self::new(a, b, c, d, e, f), }
    Sweep { Table(a) => Self::Table(a), Shift(rows, starts) => Self::Shift { rows, starts }, }
    LockstepUse { IfRereading => Self::IfRereading, Always => Self::Always, }
    Scanner {
        Start => Self::Start,
        End => Self::End,
        Sweep => Self::Sweep,
        Runs(a) => Self::Runs(a),
        Stretch(a, b, c) => Self::Stretch(a, b, c),
        Probes(a, b) => Self::Probes(a, b),
    }
    Groups {
        None => Self::None,
        Nfa(a) => Self::Nfa(a),
        Table(a) => Self::Table(a),
        Code(code, table) => Option::map_or(without(table, code), Self::None, Self::Table),
    }
    ClassSet { new(a) => Self::new(a), }
    Order {
        OnlyLongest => Self::OnlyLongest,
        LongestFirst(a, b) => Self::LongestFirst(a, b),
        ShortestFirst => Self::ShortestFirst,
    }
    Repeat { new(a, b, c, d, e) => Self::new(a, b, c, d, e), }
    Step {
        One(a, b) => Self::One(a, b),
        Repeat(a, b) => Self::Repeat(a, b),
        Fork(a, b) => Self::Fork(a, b),
        Assert(a, b) => Self::Assert(a, b),
        Mark(a, b) => Self::Mark(a, b),
        Accept => Self::Accept,
    }
    Backtracker { new(a, b) => Self::new(a, b), }
    Program {
        new(a, b, c, d, e, f) => Self::new(a, b, c, d, e, f),
        backtracker(a, b) => Self::backtracker(a, b),
        scanner(a, b) => Self::scanner(a, b),
        sweep(a, b) => Self::sweep(a, b),
        futile(a, b) => Self::futile(a, b),
        lockstep(a, b) => Self::lockstep(a, b),
        groups(a, b, c, d) => Self::groups(a, b, c, d),
        code(a, b) => without(a, b),
        test(a, b) => without(a, b),
    }
    SetProgram { new(a, b, c, d) => Self::new(a, b, c, d), }
}
