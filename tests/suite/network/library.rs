//! What a Rust program gets of the command's plots, notes and files.

use std::fs;

use countgraphs::*;

use super::number;
use crate::support::{command, finish};

const LINKS: &str =
    "from,to,up\nOslo,<b>&,0.9\n<b>&,Rome,0.5\nOslo,Rome,0.75\nOslo,Rome,0.25\nRome,Roma,0.99\n";

fn read(reader: Reader, text: &str) -> Network {
    reader.read(text.as_bytes()).next().unwrap().unwrap()
}

/// The plot that the command draws, with [`LINKS`] in `a.csv`.
fn drawn(arguments: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.csv"), LINKS).unwrap();
    finish(command(&format!("{arguments} --plot plot.svg")).current_dir(&folder), b"").success();
    fs::read_to_string(folder.path().join("plot.svg")).unwrap()
}

fn answer(network: &Network, works: &[BigRational], flag: Option<&str>) -> Answer {
    let question = Question::new(Invariant::Reliability, network).with("weights", Argument::Numbers(works));
    let question = flag.into_iter().fold(question, |question, flag| question.with(flag, Argument::Flag));
    question.digits(12).answer(&Options::new()).unwrap()
}

fn importance(network: &Network, works: &[BigRational]) -> Importance {
    let Answer::Importance(importance) = answer(network, works, Some("importance")) else { panic!() };
    importance
}

#[test]
fn plots_are_those_of_the_command() {
    let options = Options::new();
    let all = |draw: &dyn Fn(&str, &Graph) -> Result<Plot>| {
        let [mut first, mut second, third] =
            ["cycle:5", "petersen", "cycle:5"].map(|spec| draw(spec, &Graph::family(spec).unwrap()).unwrap());
        second.add(third).unwrap();
        first.add(second).unwrap();
        first.svg().unwrap()
    };
    let graphs = "--graph cycle:5 --graph petersen --graph cycle:5";
    let curves = all(&|label, graph| Plot::reliability(label, &reliability(graph, None, &options)?));
    assert!(curves.contains("cycle:5 #3"));
    assert_eq!(curves, drawn(&format!("reliability {graphs}")));
    assert_eq!(
        all(&|label, graph| Plot::failure(label, &reliability(graph, None, &options)?)),
        drawn(&format!("reliability {graphs} --log"))
    );
    assert_eq!(
        all(&|label, graph| Plot::zeros(label, "q", &zeros(&chromatic(graph, &options)?, 12, &options)?)),
        drawn(&format!("chromatic {graphs}"))
    );

    let network = read(Reader::new().weights("up"), LINKS);
    let mut bars = Plot::importance(&network, &importance(&network, &network.weights()), true).unwrap();
    assert!(bars.svg().unwrap().contains("Oslo -- &lt;b&gt;&amp;"));
    assert_eq!(bars.svg().unwrap(), drawn("reliability a.csv --weights up --importance --log"));
    bars.add(bars.clone()).unwrap();
    assert_eq!(bars.svg().unwrap(), drawn("reliability a.csv a.csv --weights up --importance --log"));
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let polynomial =
        |terms: &[(usize, i32)]| Polynomial::new(["p"], terms.iter().map(|&(k, c)| ([k], c.into())));
    for draw in [Plot::reliability, Plot::failure] {
        for sure in [&[][..], &[(0, 1)]] {
            roxmltree::Document::parse(&draw("", &polynomial(sure)).unwrap().svg().unwrap()).unwrap();
        }
        for wrong in [2, -1] {
            assert!(matches!(draw("", &polynomial(&[(1, wrong)])), Err(Error::Invalid(_))));
        }
        assert!(matches!(draw("", &polynomial(&[(usize::MAX, 1)])), Err(Error::TooLarge(_))));
    }
    let mut empty = Plot::zeros("", "<\u{1}>", &[]).unwrap();
    let before = empty.svg().unwrap();
    roxmltree::Document::parse(&before).unwrap();
    for other in [Plot::zeros("", "q", &[]), Plot::failure("", &polynomial(&[]))] {
        assert!(matches!(empty.add(other.unwrap()), Err(Error::Invalid(_))));
    }
    assert_eq!(empty.svg().unwrap(), before);

    let (bare, arc) = (Network::from(Graph::default()), Network::from(Digraph::new(2, [(0, 1)]).unwrap()));
    let of_arc = importance(&arc, &[number("1/2")]);
    assert!(Plot::importance(&arc, &of_arc, false).unwrap().svg().unwrap().contains("0 -&gt; 1"));
    assert!(matches!(Plot::importance(&bare, &of_arc, false), Err(Error::Invalid(_))));
    roxmltree::Document::parse(
        &Plot::importance(&bare, &importance(&bare, &[]), true).unwrap().svg().unwrap(),
    )
    .unwrap();
}

#[test]
fn downtime_is_the_share_of_a_year() {
    let (twins, works) =
        (Network::from(Graph::new(2, [(0, 1), (0, 1)]).unwrap()), ["1/2", "3/4"].map(number));
    let Answer::Reliability(chances) = answer(&twins, &works, None) else { panic!() };
    assert_eq!(chances.downtime().to_string(), "65745");
    let Answer::Bounds(bounds) = answer(&twins, &works, Some("bounds")) else { panic!() };
    let [low, high] = bounds.downtime();
    assert!(
        number("65000") < low && low <= number("65745") && number("65745") <= high && high < number("66500")
    );
    for (failure, minutes) in [("0", "0"), ("1", "525960"), ("1/7000", "13149/175")] {
        assert_eq!(downtime(&number(failure)).unwrap().to_string(), minutes);
    }
    for failure in ["-1/2", "3/2"] {
        assert!(matches!(downtime(&number(failure)), Err(Error::Invalid(_))));
    }
}

#[test]
fn a_network_tells_its_names_and_its_sites_with_a_single_link() {
    let network = read(Reader::new(), LINKS);
    assert_eq!(network.names(), ["Oslo", "<b>&", "Rome", "Roma"]);
    assert_eq!(network.single_link_sites(), [3]);
    assert_eq!(
        network.summary(),
        ["read 4 sites and 5 links", "\"Roma\" has a single link; a mistyped name makes such a site"]
    );
    // A loop is no way out, and a site without links is not a mistyped name.
    let looped = || Network::from(Graph::new(3, [(0, 1), (1, 1)]).unwrap());
    assert_eq!(looped().single_link_sites(), [0, 1]);
    let named = |names: &str| looped().named(names.split(' ').map(String::from).collect());
    assert_eq!(named("a b c").unwrap().vertex("c"), Ok(2));
    assert_eq!(named("a b").unwrap_err().to_string(), "2 names for 3 vertices");
    assert_eq!(named("a b a").unwrap_err().to_string(), "two vertices are called \"a\"");
}

#[test]
fn vertices_get_their_chances_from_an_attribute_or_a_table() {
    let mut network = read(Reader::new().vertex_weights("up"), "graph { s [up=1]; t [up=0.9]; s -- m -- t }");
    assert_eq!(network.names(), ["s", "t", "m"]);
    assert_eq!(network.vertex_weights(), [Some(number("1")), Some(number("9/10")), None]);
    let error = network.read_vertex_weights("m,0.5\nx,0.5\n".as_bytes()).unwrap_err();
    assert!(error.to_string().starts_with("line 2: no vertex is called \"x\""));
    network.read_vertex_weights("site;up (%)\nm;50,0\n".as_bytes()).unwrap();
    assert_eq!(network.vertex_weights(), [None, None, Some(number("1/2"))]);
}
