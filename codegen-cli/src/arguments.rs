//! The command line.

use std::path::PathBuf;

use automata_compiler::{
    Acceptance, CompareOptions, Derivation, DescribeOptions, Form, Format, Labels, Lemma,
    LoadOptions, PumpOptions, Refinement, RunOptions, Syntax, WordsOptions,
};
use clap::{Args, Parser, Subcommand, ValueHint};

use crate::choices::{self, Combination};

fn overview() -> String {
    let mut titles = Format::titles_of_files_read();
    let last = titles.pop().unwrap_or_default();
    let others = titles.join(", ");
    format!(
        "\
MACHINE is a file ({others} or {last}), FILE:Name where it holds
several, regex:PATTERN for the inputs that a regex matches whole, turing:1RB1LB_1LA1RZ for a Turing
machine in compact notation, or - for standard input.

Exit status: 0 yes, 1 no (rejected, different, stale), 2 error, 3 undecided (a limit was reached).

Examples:
  automata gen turnstile.dot -o src/turnstile.rs
  automata run 'regex:(a|b)*abb' aabb abab
  automata convert homework.jff --to minimal --steps
  automata equiv homework.jff 'regex:(0|1)*00'
  automata draw machines.automata:Div3 -o div3.svg"
    )
}

/// Compiles regexes, state machines and grammars to Rust, and runs, converts, compares and draws them
#[derive(Parser)]
#[command(name = "automata", version, after_help = overview())]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write Rust source for the machines in files, or for a regex
    Gen(Gen),
    /// Run a machine on each input, and print a line for each
    Run(Run),
    /// Describe a machine, its language and the plan of its generated code
    Info(Info),
    /// Convert a machine to another form or format
    Convert(Convert),
    /// Make the union, intersection, difference or concatenation of two machines, or the star of one
    Combine(Combine),
    /// Say whether two machines are equal, or give a shortest input on which they differ
    Equiv(Equiv),
    /// List the accepted inputs, shortest first
    Words(Words),
    /// Split a word as a pumping lemma allows, and say which splits stay in the language
    Pump(Pump),
    /// Draw a machine as a diagram
    Draw(Draw),
    /// Print a completion script for a shell
    #[command(after_help = "Examples:\n  source <(automata completions bash)")]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// How to read the labels of JFLAP, DOT and Mermaid files, such as `a,b` or `coin`
    #[arg(long, ignore_case = true, value_parser = choices::parser(choices::LABELS), default_value = "literal")]
    labels: Labels,
    /// Read and write regexes in textbook notation: + for union, with ε and ∅
    #[arg(long)]
    pub textbook: bool,
    /// Keep to these characters, such as abc or a-z0-9, as in a complement or a complete DFA
    #[arg(long, value_name = "CHARACTERS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// The rule that a grammar starts from, in place of its first
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    /// How a pushdown automaton accepts, which a JFLAP file does not say
    #[arg(long, value_name = "WAY", ignore_case = true, value_parser = choices::parser(choices::ACCEPTANCES))]
    accept_by: Option<Acceptance>,
    /// Keep a Turing machine to the cells of its input, and one more at either end
    #[arg(long)]
    bounded: bool,
    /// The symbol that fills a Turing machine's empty cells
    #[arg(long, value_name = "CHARACTER", allow_hyphen_values = true)]
    blank: Option<char>,
}

impl Reading {
    pub fn options(&self) -> LoadOptions {
        let mut options = LoadOptions::default();
        options.labels = self.labels;
        options.syntax = if self.textbook { Syntax::Textbook } else { Syntax::Regex };
        options.alphabet.clone_from(&self.alphabet);
        options.accept_by = self.accept_by;
        options.bounded = self.bounded;
        options.start.clone_from(&self.start);
        options.blank = self.blank;
        options
    }
}

#[derive(Args)]
pub struct Subject {
    /// A file, FILE:Name, regex:PATTERN, turing:NOTATION, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub machine: String,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  automata gen protocol.automata -o src/protocol.rs
  automata gen protocol.automata -o src/protocol.rs --check
  automata gen learned.dot --name Handshake
  automata gen --regex '[0-9]{4}-[0-9]{2}' --name DATE")]
pub struct Gen {
    /// Specs, or machine files of any format
    #[arg(value_name = "FILE", required_unless_present = "regex")]
    pub files: Vec<PathBuf>,
    /// Generate a `Regex` constant for this pattern
    #[arg(long, value_name = "PATTERN", requires = "name", conflicts_with = "files")]
    #[arg(allow_hyphen_values = true)]
    pub regex: Option<String>,
    /// Make it a `bytes::Regex`, which searches `&[u8]`
    #[arg(long, requires = "regex")]
    pub bytes: bool,
    /// The name of the regex, or of a machine that is otherwise named after its file
    #[arg(long)]
    pub name: Option<String>,
    /// Write here, not to standard output. A failure leaves the file as it was
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if OUT is missing or stale
    #[arg(long, requires = "output")]
    pub check: bool,
    /// Write source that depends on nothing, not even on the runtime
    #[arg(long)]
    pub standalone: bool,
    /// The path of a renamed runtime. With --standalone, a name for the module `automata`
    #[arg(long = "crate", value_name = "PATH")]
    pub runtime: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  automata run div3.csv 110 111
  automata run coffee.dot 'coin button' --trace
  automata run door.automata 'Code(7) Push' --guard is_right=true
  automata run sums.txt 'a+a*a' --trace --derivation rightmost
  automata run turing:1RB1LB_1LA1RZ '' --tape
  automata run toml.abnf --input-file Cargo.toml
  automata run 'regex:[a-z]+' --json < inputs.txt")]
pub struct Run {
    #[command(flatten)]
    pub subject: Subject,
    /// Text, or symbols or values between spaces or commas. With none, each line of standard input
    #[arg(value_name = "INPUT", allow_negative_numbers = true)]
    pub inputs: Vec<String>,
    /// Take all the text of a file as one INPUT, or with - all of standard input
    #[arg(long = "input-file", value_name = "FILE")]
    pub input_files: Vec<String>,
    /// Show each step
    #[arg(long)]
    pub trace: bool,
    /// Print JSON Lines with `input`, `accepted`, `output`, `reason` and more
    #[arg(long)]
    pub json: bool,
    /// What stands between the symbols of an input
    #[arg(long, value_name = "TEXT")]
    pub separator: Option<String>,
    /// The values of a guard or a count of a machine with a context, used in turn: is_last=false,true
    #[arg(long = "guard", value_name = "NAME=VALUES")]
    pub guards: Vec<String>,
    /// Show this derivation of a grammar; `--trace` alone shows the leftmost
    #[arg(long, value_name = "ORDER", ignore_case = true, value_parser = choices::parser(choices::DERIVATIONS))]
    pub derivation: Option<Derivation>,
    /// Show the CYK table of a grammar
    #[arg(long)]
    pub cyk: bool,
    /// After the verdict of a Turing machine, print its steps and its tape, with tabs between
    #[arg(long)]
    pub tape: bool,
    /// The most steps of a Turing machine
    #[arg(long, value_name = "COUNT", default_value_t = RunOptions::default().max_steps)]
    pub max_steps: u64,
    /// The most cells on a tape
    #[arg(long, value_name = "COUNT", default_value_t = RunOptions::default().max_cells)]
    pub max_cells: usize,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  automata info homework.jff
  automata info 'regex:(a|b)*abb' --json")]
pub struct Info {
    #[command(flatten)]
    pub subject: Subject,
    /// Search a grammar for an ambiguous word up to this length
    #[arg(long, value_name = "LENGTH", default_value_t = DescribeOptions::default().max_length)]
    pub max_length: usize,
    /// Show a grammar's LR item sets and its table too
    #[arg(long, conflicts_with = "json")]
    pub steps: bool,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  automata convert nfa.csv --to dfa --steps
  automata convert dfa.jff --to minimal --steps --method pairs
  automata convert dfa.jff --to regex --textbook
  automata convert 'regex:(a|b)*abb' --to thompson -o thompson.svg
  automata convert sums.txt --to cnf --steps
  automata convert learned.dot --format csv")]
pub struct Convert {
    #[command(flatten)]
    pub subject: Subject,
    /// The form to convert to
    #[arg(long, value_name = "FORM", ignore_case = true, value_parser = choices::parser(choices::FORMS))]
    pub to: Option<Form>,
    /// The format to write; by default that of OUT's extension, or else a spec or a regex
    #[arg(long, ignore_case = true, value_parser = choices::parser(&choices::formats()))]
    pub format: Option<Format>,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Show the working first
    #[arg(long, requires = "to")]
    pub steps: bool,
    /// How the working of a minimisation is shown
    #[arg(long, ignore_case = true, value_parser = choices::parser(choices::METHODS), default_value = "partitions")]
    pub method: Refinement,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  automata combine intersection even.csv thirds.csv --steps
  automata combine union a.jff 'regex:ab*' -o both.jff
  automata combine star word.csv | automata convert - --to minimal")]
pub struct Combine {
    /// What to make of them
    #[arg(ignore_case = true, value_parser = choices::parser(choices::OPERATIONS))]
    pub operation: Combination,
    /// A file, FILE:Name, regex:PATTERN, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub a: String,
    /// Another, unless it is a star
    #[arg(value_hint = ValueHint::FilePath)]
    pub b: Option<String>,
    /// The format to write; by default that of OUT's extension, or else a spec
    #[arg(long, ignore_case = true, value_parser = choices::parser(&choices::formats()))]
    pub format: Option<Format>,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Show the working first, such as the table of pairs
    #[arg(long)]
    pub steps: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  automata pump div3.csv 1001 --length 3
  automata pump anbn.txt aaabbb --length 3
  automata pump anbncn.jff aabbcc --length 2 --lemma context-free")]
pub struct Pump {
    #[command(flatten)]
    pub subject: Subject,
    /// A word of the language
    #[arg(allow_negative_numbers = true)]
    pub word: String,
    /// The pumping length; by default that of the word
    #[arg(short = 'p', long, value_name = "LENGTH")]
    pub length: Option<usize>,
    /// The lemma whose splits are tried
    #[arg(long, ignore_case = true, value_parser = choices::parser(choices::LEMMAS), default_value = "regular")]
    pub lemma: Lemma,
    /// The most repeats to try, where the answer for all cannot be known
    #[arg(long, value_name = "COUNT", default_value_t = PumpOptions::default().times)]
    pub times: usize,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  automata equiv homework.jff 'regex:(0|1)*00' --steps
  automata equiv old.dot new.dot")]
pub struct Equiv {
    /// A file, FILE:Name, regex:PATTERN, turing:NOTATION, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub a: String,
    /// Another
    #[arg(value_hint = ValueHint::FilePath)]
    pub b: String,
    /// Beyond regular languages, search for a difference up to this length
    #[arg(long, value_name = "LENGTH", default_value_t = CompareOptions::default().max_length)]
    pub max_length: usize,
    /// Show the table of pairs of states first
    #[arg(long, conflicts_with = "json")]
    pub steps: bool,
    /// Print one JSON object with `equal` (null if undecided) and `input`
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  automata words 'regex:(ab|c)*' --limit 5
  automata words div3.csv --max-length 4")]
pub struct Words {
    #[command(flatten)]
    pub subject: Subject,
    /// Stop after this many words
    #[arg(short = 'n', long, value_name = "COUNT", default_value_t = WordsOptions::default().limit)]
    pub limit: usize,
    /// List no word longer than this
    #[arg(long, value_name = "LENGTH")]
    pub max_length: Option<usize>,
    /// Print JSON Lines, with each word as `input`
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  automata draw div3.csv -o div3.svg
  automata draw div3.csv --input 110 -o path.svg
  automata draw large.kiss2 -o large.dot")]
pub struct Draw {
    #[command(flatten)]
    pub subject: Subject,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The format to write; by default that of OUT's extension, or else SVG
    #[arg(long, ignore_case = true, value_parser = choices::parser(&choices::pictures()))]
    pub format: Option<Format>,
    /// Mark the path of this input, or for a grammar draw its parse tree
    #[arg(long, visible_alias = "path", allow_hyphen_values = true)]
    pub input: Option<String>,
    /// What stands between the symbols of the input
    #[arg(long, value_name = "TEXT")]
    pub separator: Option<String>,
    /// The values of a guard or a count of a machine with a context, used in turn: is_last=false,true
    #[arg(long = "guard", value_name = "NAME=VALUES")]
    pub guards: Vec<String>,
    #[command(flatten)]
    pub reading: Reading,
}
