//! The command as a user meets it: arguments, streams, files and exit statuses.

use std::fs;
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const THIRDS: &str = "state,0,1\n->*r0,r0,r1\nr1,r2,r0\nr2,r1,r2\n";
const TURNSTILE: &str = "digraph { __start0 -> locked
    locked -> open [label=\"coin/unlock\"]; open -> locked [label=\"push/lock\"] }";
const TWO_ITEMS: &str = "pub language A = \"a+\";\npub language B = A - \"aa\";\n";

/// A working directory that holds a few machines.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("thirds.csv", THIRDS);
        folder.write("turnstile.dot", TURNSTILE);
        folder.write("two.automata", TWO_ITEMS);
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn spawn(&self, arguments: &[&str]) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_automata"));
        command.args(arguments).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn pipe(&self, arguments: &[&str], input: &str) -> Outcome {
        let mut child = self.spawn(arguments);
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { status: output.status.code().unwrap(), out, err }
    }

    /// Runs arguments that are parted by single spaces.
    #[track_caller]
    fn expect(&self, line: &str, status: i32) -> Outcome {
        let outcome = self.pipe(&line.split(' ').collect::<Vec<_>>(), "");
        assert_eq!(outcome.status, status, "{line}: {outcome:?}");
        outcome
    }
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_whole_file_is_one_input() {
    let folder = Folder::new();
    folder.write("lines.abnf", "lines = 2( %x00 CRLF )");
    folder.write("two.txt", "\0\r\n\0\r\n");
    folder.write("one.txt", "\0\r\n");
    let both = folder.expect("run lines.abnf --input-file two.txt --input-file one.txt", 1);
    assert_eq!(both.out, "accept\nreject\n");
    let piped = folder.pipe(&["run", "lines.abnf", "--input-file", "-"], "\0\r\n\0\r\n");
    assert_eq!(piped.out, "accept\n");
    assert!(folder.expect("run lines.abnf --input-file none.txt", 2).err.contains("`none.txt`"));
    assert!(folder.expect("run - --input-file -", 2).err.contains("only once"));
}

#[test]
fn run_prints_a_line_for_each_input() {
    let folder = Folder::new();
    assert_eq!(folder.expect("run thirds.csv 110 1001", 0).out, "accept\naccept\n");
    assert_eq!(folder.expect("run thirds.csv 111 11", 1).out, "reject\naccept\n");
    assert_eq!(folder.pipe(&["run", "thirds.csv"], "11\r\n\r\n1").out, "accept\naccept\nreject\n");
    assert_eq!(folder.expect("run turnstile.dot coin,push", 0).out, "unlock lock\n");
    assert!(folder.expect("run turnstile.dot coins", 1).err.contains("did you mean `coin`?"));
    assert!(folder.expect("run thirds.csv 10 --trace", 1).out.contains("  2     0     r2\n"));
    assert!(folder.expect("run thirds.csv 111", 1).err.contains("`r1` does not accept"));
    let many = folder.pipe(&["run", "thirds.csv"], &"1\n".repeat(100));
    assert_eq!((many.out.lines().count(), many.err.lines().count()), (100, 21));
}

#[test]
fn every_run_has_the_same_keys_and_counts_positions_alike() {
    let folder = Folder::new();
    folder.write("pairs.txt", "S -> éSb | ε\n");
    folder.write("l.automata", "lexer L { E = token(\"é\"); }");
    folder.write("p.automata", &folder.expect("convert pairs.txt --to pda", 0).out);
    let run = |line: &str, status| {
        json_lines(&folder.expect(&format!("run {line} --json"), status).out).remove(0)
    };
    let keys = |object: &Value| object.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    let accepted = run("turnstile.dot coin", 0);
    assert_eq!(json!([accepted["accepted"], accepted["output"]]), json!([true, "unlock"]));
    for (line, position) in [
        ("regex:é+ éx", Some(2)),
        ("pairs.txt éx", Some(2)),
        ("l.automata éx", Some(2)),
        ("thirds.csv 10", Some(2)),
        ("turnstile.dot coin,push,push", Some(2)),
        ("p.automata éx", None),
        ("turing:1RB1LB_1LA1RZ 0 --bounded", None),
    ] {
        let rejected = run(line, 1);
        assert_eq!(
            (keys(&rejected), &rejected["position"]),
            (keys(&accepted), &json!(position)),
            "{line}"
        );
        let reason = rejected["reason"].as_str().unwrap();
        assert_eq!(reason.contains("at position 2"), position.is_some(), "{reason}");
    }
    let lexed = run("l.automata éé --trace", 0);
    assert_eq!(lexed["tokens"][1], json!({ "name": "E", "text": "é", "start": 2, "end": 4 }));
    assert_eq!(keys(&lexed["trace"][0]), keys(&run("pairs.txt éb --trace", 0)["trace"][0]));
}

#[test]
fn run_says_how_to_part_symbols() {
    let folder = Folder::new();
    for (arguments, hint) in [
        (&["run", "thirds.csv", "1 1"][..], "`--separator ' '`"),
        (&["run", "turnstile.dot", "coin;push"], "`--separator ';'`"),
        (&["run", "turnstile.dot", "coin push", "--separator", ";"], "without `--separator`"),
    ] {
        let outcome = folder.pipe(arguments, "");
        assert!(outcome.err.contains(hint), "{outcome:?}");
    }
}

#[test]
fn an_alphabet_takes_ranges_and_refuses_what_is_unclear() {
    let folder = Folder::new();
    let letters = |alphabet| {
        folder.expect(&format!("words regex:. --alphabet {alphabet}"), 0).out.replace('\n', "")
    };
    assert_eq!(["a-d0-1", "+-/", "a-", "ab,"].map(letters), ["01abcd", "+-/", "-a", ",ab"]);
    for alphabet in ["z-a", "A-z", "0,1"] {
        folder.expect(&format!("words regex:. --alphabet {alphabet}"), 2);
    }
}

#[test]
fn gen_reads_as_the_other_commands_do() {
    let folder = Folder::new();
    folder.write("pairs.txt", "S -> aSb | ε\n");
    folder.expect("convert pairs.txt --to empty-stack -o m.jff", 0);
    folder.write("m.txt", "1RB1LB_1LA1RZ");
    folder.write("m.automata", "pub dfa M { total; start s; accept s; s { _ => s } }");
    for (file, flags) in [
        ("m.jff", "--accept-by final-state"),
        ("m.txt", "--bounded"),
        ("m.txt", "--blank 1"),
        ("m.automata", "--alphabet a-f"),
    ] {
        let code = |line: String| {
            let text = folder.expect(&line, 0).out;
            text.lines().filter(|line| !line.contains("//")).collect::<String>()
        };
        folder.expect(&format!("convert {file} {flags} -o saved.automata"), 0);
        let adjusted = code(format!("gen {file} {flags}"));
        assert_ne!(adjusted, code(format!("gen {file}")), "{flags}");
        assert_eq!(adjusted, code("gen saved.automata".to_owned()), "{flags}");
    }
    let union = folder.expect("gen --regex a+b --name R --textbook", 0).out;
    assert!(union.contains("a|b"), "{union}");
    folder.expect("gen --regex a --name R --alphabet a", 2);
}

#[test]
fn generated_source_says_nothing_twice() {
    let folder = Folder::new();
    let spec = r#"regex R = "a+"; #[derive(Debug)] grammar G { S = 'a' S 'b' | empty; }
        mealy M -> str { start s; s { 'a' => t / "x" } t { 'a' => s / "x" } }"#;
    folder.write("m.automata", spec);
    let code = folder.expect("gen m.automata", 0).out;
    let counts = ["Plan:", "Classes::of_", "derive()", "match state {"]
        .map(|part| code.matches(part).count());
    assert_eq!(counts, [3, 3, 0, 0], "{code}");
}

#[test]
fn the_working_is_in_the_notation_of_the_result() {
    let folder = Folder::new();
    for form in ["regex", "arden", "thompson"] {
        for (line, union, other) in [("regex:a|bc", '|', '+'), ("regex:a+bc --textbook", '+', '|')]
        {
            let shown = folder.expect(&format!("convert {line} --to {form} --steps"), 0).out;
            assert!(shown.contains(union) && !shown.contains(other), "{shown}");
        }
    }
}

#[test]
fn info_has_the_fixed_fields() {
    let info = &json_lines(&Folder::new().expect("info thirds.csv --json", 0).out)[0];
    let fields = ["kind", "states", "deterministic", "minimal_states"].map(|name| &info[name]);
    assert_eq!(json!(fields), json!(["dfa", 3, true, 3]));
    assert!(info["plan"].is_string() && info["plan_reason"].is_string(), "{info}");
    assert!(info["table_bytes"].is_u64() && info["stack_bytes"].is_u64(), "{info}");
}

#[test]
fn json_has_null_where_there_is_no_answer() {
    let folder = Folder::new();
    folder.write("pairs.txt", "S -> aSb | ε\n");
    folder.write("other.txt", "S -> aTb | ε\nT -> S\n");
    let answer = |line, status| json_lines(&folder.expect(line, status).out).remove(0);
    let grammar = answer("info pairs.txt --json", 0);
    let fields = ["states", "deterministic", "minimal_states"].map(|name| grammar.get(name));
    assert_eq!(fields, [Some(&Value::Null); 3]);
    assert_eq!(answer("info turing:0RA --json", 0).get("minimal_states"), Some(&Value::Null));
    assert_eq!(answer("equiv pairs.txt other.txt --json", 3).get("equal"), Some(&Value::Null));
    assert_eq!(["ambiguity", "undecided"].map(|name| grammar.get(name)), [Some(&Value::Null); 2]);
    let undecided = folder.expect("equiv pairs.txt other.txt", 3);
    assert!(undecided.out == "undecided\n" && undecided.err.starts_with("note:"), "{undecided:?}");
}

#[test]
fn a_machine_is_chosen_by_name_where_a_file_holds_several() {
    let folder = Folder::new();
    assert!(folder.expect("words two.automata", 2).err.contains("`two.automata:A`, from: A, B"));
    assert_eq!(folder.expect("words two.automata:B -n 2", 0).out, "a\naaa\n");
    let different = folder.expect("equiv two.automata:A two.automata:B", 1).out;
    assert_eq!(
        different,
        "different on \"aa\"\n  two.automata:A: accept\n  two.automata:B: reject\n"
    );
    assert_eq!(folder.expect("equiv thirds.csv regex:(0|1(01*0)*1)*", 0).out, "equal\n");
}

#[test]
fn convert_and_draw_take_the_format_from_the_extension() {
    let folder = Folder::new();
    folder.expect("convert thirds.csv --to reverse -o reversed.jff", 0);
    assert!(folder.read("reversed.jff").contains("<type>fa</type>"));
    assert_eq!(folder.pipe(&["equiv", "-", "thirds.csv"], &folder.read("reversed.jff")).status, 0);
    assert_eq!(
        folder.expect("convert thirds.csv --to regex --textbook", 0).out,
        "(0+1(01*0)*1)*\n"
    );
    let table = folder.expect("convert regex:a --alphabet ab --to complete --format csv", 0).out;
    assert_eq!(table, "state,a,b\n>q0,q1,dead\n*q1,dead,dead\ndead,dead,dead\n");
    for (name, opening) in [("t.tsv", "state\t0\t1\n"), ("t.md", "| state | 0 | 1 |\n| --- |")] {
        folder.expect(&format!("convert thirds.csv -o {name}"), 0);
        assert!(folder.read(name).starts_with(opening));
    }
    folder.expect("draw thirds.csv -o thirds.svg", 0);
    assert!(folder.read("thirds.svg").starts_with("<svg"));
    assert!(folder.expect("draw thirds.csv -o thirds.png", 2).err.contains(".svg"));
}

#[test]
fn gen_checks_and_never_spoils_its_output() {
    let folder = Folder::new();
    let line = "gen thirds.csv two.automata -o out.rs";
    folder.expect(&format!("{line} --check"), 1);
    folder.expect(line, 0);
    folder.expect(&format!("{line} --check"), 0);
    let generated = folder.read("out.rs");
    assert!(generated.contains("pub struct Thirds") && generated.contains("pub struct B"));

    folder.write("thirds.csv", &THIRDS.replace("r2,r1,r2", "r2,r1,r1"));
    assert!(folder.expect(&format!("{line} --check"), 1).err.contains("out.rs is stale"));
    folder.write("two.automata", "pub language A = C;");
    folder.expect(line, 2);
    assert_eq!(folder.read("out.rs"), generated);
    folder.expect("gen turnstile.dot -o turnstile.dot", 2);
    assert_eq!(folder.read("turnstile.dot"), TURNSTILE);
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 4);
}

#[test]
fn gen_takes_a_regex_with_no_file() {
    let folder = Folder::new();
    assert!(folder.expect("gen --regex -?[0-9]+ --name INT", 0).out.contains("pub static INT"));
    assert!(folder.expect("gen --regex a( --name A", 2).err.contains("unclosed group"));
    assert!(folder.expect("gen --regex a --name 1", 2).err.contains("not a Rust identifier"));
    assert!(
        folder.expect(r"gen --regex (?-u)\xFF --bytes --name A", 0).out.contains("bytes::Regex")
    );
}

#[test]
fn a_likely_slip_is_refused_with_the_remedy() {
    let folder = Folder::new();
    for (line, remedy) in [
        ("run (a|b)* ab", "'regex:(a|b)*'"),
        ("gen thirds.csv thirds.csv", "`Thirds` is already defined in thirds.csv"),
        ("gen regex:a+", "--regex PATTERN"),
        ("gen two.automata:A", "two.automata is generated as a whole"),
        ("convert thirds.csv -o thirds.rs", "automata gen"),
        ("convert thirds.csv -o thirds.PNG", ".svg"),
        ("convert thirds.csv -o thirds.json", "info --json"),
        ("convert thirds.csv -o thirds.yaml", "--format"),
    ] {
        assert!(folder.expect(line, 2).err.contains(remedy), "{line}");
    }
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 3);
}

#[test]
fn an_error_shows_its_file_line_and_source_without_colour() {
    let folder = Folder::new();
    folder.write("slip.csv", "state,a\r\n->*even,odd\r\nodd,evn\r\n");
    let expected = "\
error: the state `evn` has no row
 --> slip.csv:3:5
  |
3 | odd,evn
  |     ^^^
  |
  = help: did you mean `even`?
";
    for command in ["info", "gen"] {
        let outcome = folder.expect(&format!("{command} slip.csv"), 2);
        assert_eq!([&*outcome.out, &*outcome.err], ["", expected]);
    }
}

#[test]
fn a_limit_leaves_the_question_undecided() {
    let folder = Folder::new();
    let nested = (0..200).map(|depth| format!("q{},q{},q{depth}\n", depth + 1, depth + 2));
    folder
        .write("deep.csv", &format!("state,a,b\n->*q0,q1,\n{}q201\n", nested.collect::<String>()));
    assert!(folder.expect("convert deep.csv --to regex", 3).err.contains("limit"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut child = folder.spawn(&["words", "regex:[a-z]*", "--limit", "100000"]);
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn every_command_has_examples_and_completions() {
    let folder = Folder::new();
    let script = folder.expect("completions bash", 0).out;
    for command in ["gen", "run", "info", "convert", "equiv", "words", "draw"] {
        let help = folder.expect(&format!("{command} --help"), 0).out;
        assert!(help.contains(&format!("Examples:\n  automata {command} ")), "{help}");
        assert!(script.contains(&format!("automata,{command})")));
    }
}

#[test]
fn every_command_takes_a_grammar() {
    let folder = Folder::new();
    folder.write("pairs.txt", "S -> aSb | ε\n");
    assert!(folder.expect("run pairs.txt aab", 1).err.contains("expected 'b' at position 3"));
    let trace = folder.expect("run pairs.txt ab --derivation rightmost --cyk", 0).out;
    assert!(trace.contains("Rightmost derivation") && trace.contains("CYK table"), "{trace}");
    let info = &json_lines(&folder.expect("info pairs.txt --json", 0).out)[0];
    assert_eq!(json!([info["type"], info["ll"], info["plan"]]), json!([2, 1, "predictive"]));
    assert_eq!(folder.expect("words pairs.txt -n 3", 0).out, "\nab\naabb\n");
    assert!(folder.expect("convert pairs.txt --to cnf --steps", 0).out.contains("Nullable: {S}"));
    folder.expect("convert pairs.txt --to empty-stack -o pairs.jff", 0);
    assert!(folder.expect("equiv pairs.txt pairs.jff --max-length 6", 3).err.contains("length 6"));
    folder.expect("equiv pairs.txt pairs.jff --accept-by final-state", 1);
    assert!(folder.expect("draw pairs.txt --input ab", 0).out.contains(">ε</text>"));
    assert!(folder.expect("gen pairs.txt", 0).out.contains("pub enum PairsRule"));
}

#[test]
fn a_turing_machine_at_a_limit_is_undecided() {
    let (folder, run) = (Folder::new(), "run turing:1RB1LB_1LA1RZ 0");
    assert_eq!(folder.expect(&format!("{run} --tape"), 0).out, "accept\t6\t1111\n");
    assert_eq!(folder.expect(&format!("{run} --max-cells 3"), 3).out, "undecided\n");
    assert_eq!(folder.expect(&format!("{run} --bounded"), 1).out, "reject\n");
    let line = &json_lines(&folder.expect(&format!("{run} --max-steps 2 --json"), 3).out)[0];
    assert_eq!(json!([line["accepted"], line["steps"], line["output"]]), json!([null, 2, "11"]));
}

#[test]
fn no_option_is_ignored_in_silence() {
    let folder = Folder::new();
    folder.write("pairs.txt", "S -> aSb | ε\n");
    let idle = [
        "run thirds.csv 0 --cyk",
        "run thirds.csv 0 --tape",
        "run thirds.csv 0 --max-steps=5",
        "run thirds.csv 0 --guard=a",
        "run thirds.csv 0 --labels=lists",
        "info thirds.csv --max-length=3",
        "info thirds.csv --textbook",
        "words pairs.txt --accept-by=empty-stack",
        "equiv thirds.csv thirds.csv --max-length=3",
        "equiv pairs.txt pairs.txt --steps",
        "convert thirds.csv --to dfa --method=pairs",
        "draw thirds.csv --separator=,",
        "gen thirds.csv --blank=_",
        "gen two.automata --name=Other",
    ];
    for line in idle {
        let option = line.rsplit(' ').next().unwrap().split('=').next().unwrap();
        assert!(
            folder.expect(line, 0).err.contains(&format!("`{option}` has no effect")),
            "{line}"
        );
    }
    let heeded = [
        "run pairs.txt ab --cyk",
        "equiv thirds.csv regex:(0+1(01*0)*1)* --textbook",
        "convert thirds.csv --to regex --textbook",
        "convert thirds.csv --to MINIMAL --steps --method Pairs --format CSV",
        "gen turnstile.dot --labels names --name Gate",
    ];
    heeded.into_iter().for_each(|line| assert_eq!(folder.expect(line, 0).err, "", "{line}"));
}

#[test]
fn a_near_miss_is_told_what_would_work() {
    let folder = Folder::new();
    assert!(folder.expect("minimize thirds.csv", 2).err.contains("convert MACHINE --to minimal"));
    assert!(folder.expect("union a b", 2).err.contains("combine union A B"));
    assert!(folder.expect("equiv regex:0+1 regex:1+0", 1).err.contains("--textbook"));
    assert_eq!(folder.expect("equiv regex:0+1 regex:1+1", 1).err, "");
    assert!(folder.expect("words regex:a{3} --max-length 2", 0).err.contains("no word"));
}
