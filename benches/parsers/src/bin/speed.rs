//! Parsing to a tree, and dropping it, beside pest and beside lalrpop with logos.

use parsers::ours::{Conflicted, Script, Uri, UriParts};
use parsers::texts::{Style, program, uris};
use parsers::timing::race;
use parsers::{by_lalrpop, by_pest};
use pest::Parser;

const SIZE: usize = 1_000_000;

fn script(name: &str, text: &str) {
    use by_pest::script::{Peer, Rule};
    let functions =
        |text| Peer::parse(Rule::program, text).unwrap().next().unwrap().into_inner().len() - 1;
    let timings = race(&mut [
        &mut || Script::parse(text).unwrap().root().children().count() as u64,
        &mut || functions(text) as u64,
        &mut || by_lalrpop::parse(text).unwrap().len() as u64,
        &mut || Conflicted::parse(text).unwrap().root().children().count() as u64,
    ]);
    assert!(
        timings.iter().all(|timing| timing.result == timings[0].result),
        "as many functions in each"
    );
    let [ours, pest, lalrpop, earley] =
        [0, 1, 2, 3].map(|index| timings[index].throughput(text.len()));
    println!(
        "{name:16} {ours:8.1} {pest:8.1} {:6.1}x {lalrpop:8.1} {:6.2}x {earley:8.1}",
        ours / pest,
        ours / lalrpop
    );
}

/// Each job counts the nodes of one URI.
fn uri(name: &str, ours: fn(&str) -> usize, pest: fn(&str) -> usize) {
    let all = uris(2_000);
    let total = |job: fn(&str) -> usize| all.iter().map(|uri| job(uri) as u64).sum();
    let timings = race(&mut [&mut || total(ours), &mut || total(pest)]);
    assert_eq!(timings[0].result, timings[1].result, "as many nodes in each");
    let [ours, pest] = [0, 1].map(|index| timings[index].throughput(all.concat().len()));
    println!("{name:16} {ours:8.1} {pest:8.1} {:6.1}x", ours / pest);
}

fn main() {
    println!("MB/s                 ours     pest          lalrpop           Earley");
    script("program", &program(Style::Usual, SIZE));
    script("dense program", &program(Style::Dense, SIZE));
    script("short program", &program(Style::Usual, 20_000));
    uri(
        "URIs from ABNF",
        |uri| Uri::parse(uri).unwrap().root().descendants().len(),
        // pest has a node for the end of the input.
        |uri| by_pest::uri::Peer::parse(by_pest::uri::Rule::uri, uri).unwrap().flatten().len() - 1,
    );
    uri(
        "URIs in parts",
        |uri| UriParts::parse(uri).unwrap().root().descendants().len(),
        |uri| {
            by_pest::parts::Peer::parse(by_pest::parts::Rule::uri, uri).unwrap().flatten().len() - 1
        },
    );
}
