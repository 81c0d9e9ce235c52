//! Planning any invariant through the public API, and the results that a work directory keeps.

use countgraphs::*;

use crate::support::{corpus, run};

fn numbers(texts: &[&str]) -> Vec<BigRational> {
    texts.iter().map(|text| text.parse().unwrap()).collect()
}

#[test]
fn a_plan_gives_what_the_function_gives() {
    let (graph, options) = (Graph::family("petersen").unwrap(), Options::new());
    let plan = Question::new("tutte".parse().unwrap(), &graph).plan(&options).unwrap();
    assert!(plan.explanation().iter().any(|line| line.contains("use ")) && plan.estimate().bytes() > 0.0);
    assert_eq!(plan.run(), tutte(&graph, &options).map(Answer::Bivariate));
}

#[test]
fn a_hopeless_job_has_a_plan_and_its_refusal_gives_advice() {
    let graph = Graph::family("gnp:50,0.5,1").unwrap();
    let plan = Question::new(Invariant::Tutte, &graph).plan(&Options::new()).unwrap();
    assert!(plan.estimate().seconds() > 86_400.0);
    assert!(matches!(plan.run(), Err(Error::TooLarge(message)) if message.contains("--at")));
    run("tutte --graph grid:120x120").failure(3, &["past the reach", "frontier"]);
    for job in ["ising", "cycles", "paths --from first --to last", "reliability --at 0.9 --node-at 0.9"] {
        run(&format!("{job} --graph grid:120x120")).failure(3, &["past the reach"]);
    }
    for flags in ["--at 0.9 --importance", "--at 0.9 --directed"] {
        run(&format!("reliability --graph grid:120x120 {flags}")).failure(3, &["past the reach", "--bounds"]);
    }
    // Sure links leave nothing to sweep, and 0.9999^10000 is near 1/e.
    assert!(
        run("reliability --graph grid:100x100 --at 1 --node-at 0.9999")
            .success()
            .starts_with("0.367861046433")
    );
    assert_eq!(run("cycles --graph grid:120x120 --max-length 4").success(), "14161\n");
}

#[test]
fn a_question_that_makes_no_sense_is_refused() {
    let (graph, link) = (Graph::family("cycle:3").unwrap(), "[]".parse::<Link>().unwrap());
    let (one, tutte) = (numbers(&["1"]), Question::new(Invariant::Tutte, &graph));
    let reliability = Question::new(Invariant::Reliability, &graph);
    for (question, words) in [
        (Question::new(Invariant::Tutte, &link), "no invariant of a link"),
        (Question::new(Invariant::Cover, &graph), "no invariant of a graph"),
        (tutte.clone().with("at", Argument::Numbers(&one)), "x and y"),
        (tutte.clone().with("at", Argument::Flag), "wrong kind"),
        (tutte.with("length", Argument::Count(1)), "takes no 'length'"),
        (reliability.clone().with("weights", Argument::Numbers(&one)), "1 probabilities for 3 edges"),
        (reliability.with("terminals", Argument::Vertices(&[0, 3])), "not among the 3"),
    ] {
        for error in [question.answer(&Options::new()).err(), question.plan(&Options::new()).err()] {
            assert!(matches!(&error, Some(Error::Invalid(message)) if message.contains(words)), "{error:?}");
        }
    }
}

#[test]
fn a_work_directory_gives_back_every_form_of_answer_without_an_engine() {
    let (graph, link) =
        (Graph::family("wheel:6").unwrap(), "1,5,2,4;3,1,4,6;5,3,6,2".parse::<Link>().unwrap());
    let (point, weights) = (numbers(&["9/10"]), numbers(&["-1/3"; 10]));
    let question = |invariant| Question::new(invariant, &graph);
    for question in [
        question(Invariant::Tutte),
        question(Invariant::Chromatic),
        question(Invariant::Spanning),
        question(Invariant::Flow).with("at", Argument::Numbers(&point)),
        question(Invariant::Potts).with("weights", Argument::Numbers(&weights)),
        question(Invariant::Reliability).with("at", Argument::Numbers(&point)).digits(12),
        Question::new(Invariant::Jones, &link),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let options = Options::new().work_dir(folder.path());
        let (answer, again) = (question.answer(&options).unwrap(), question.plan(&options).unwrap());
        assert_eq!(again.explanation(), ["the work directory holds the result"], "{question:?}");
        assert_eq!(again.run(), Ok(answer));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_estimate_foresees_the_long_links_of_a_network_that_starts_plane() {
    let file = corpus("cases/backbone-300.csv");
    let plan = run(&format!("reliability {} --at 0.99 --dry-run --format json", file.display())).success();
    let bytes = serde_json::from_str::<serde_json::Value>(&plan).unwrap()["bytes"].as_f64().unwrap();
    // With no more than that, the run must end.
    run(&format!("reliability {} --at 0.99 --memory {}", file.display(), 2.0 * bytes)).success();
}
