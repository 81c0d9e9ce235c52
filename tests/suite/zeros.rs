//! `--zeros` and `--plot`.

use std::process::Command;

use countgraphs::{BigInt, BigRational, Options, Plot, Polynomial, zeros};
use num_traits::{Pow, Signed};

use crate::support::{command, finish, run};

/// The fields of each row of CSV.
fn rows(arguments: &str) -> Vec<Vec<String>> {
    let table = run(&format!("{arguments} --format csv")).success();
    table.lines().skip(1).map(|line| line.split(',').map(String::from).collect()).collect()
}

/// The exact value of `-1.5e-3`.
fn number(text: &str) -> BigRational {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    let digits: BigInt = mantissa.replace('.', "").parse().unwrap();
    Pow::pow(BigRational::from(BigInt::from(10)), exponent.parse::<i32>().unwrap() - places) * digits
}

#[test]
fn a_cycles_zeros_are_one_minus_the_roots_of_unity() {
    // P = (q - 1)^n + (q - 1) for even n. Doubles would lose every digit to its coefficients.
    let found = rows("chromatic --graph cycle:120 --zeros");
    assert_eq!(found.len(), 120);
    for k in 0..119 {
        let (sin, cos) = (std::f64::consts::TAU * f64::from(k) / 119.0).sin_cos();
        let near = |text: &str, value: f64| (text.parse::<f64>().unwrap() - value).abs() < 1e-11;
        assert!(
            found.iter().any(|row| near(&row[1], 1.0 - cos) && near(&row[2], sin) && row[3] == "1"),
            "{k}"
        );
    }
}

#[test]
fn zeros_come_in_every_format() {
    let zeros = |rest: &str| run(&format!("reliability --graph cycle:4 --zeros {rest}")).success();
    assert_eq!(
        zeros(""),
        "re             im  multiplicity\n0               0             3\n1.33333333333   0             1\n"
    );
    assert_eq!(zeros("--digits 3 --format csv"), "graph,re,im,multiplicity\n1,0,0,3\n1,1.33,0,1\n");
    assert!(zeros("--digits 2 --format latex").contains("$1.3$ & $0$ & 1 \\\\"));
    let object: serde_json::Value = serde_json::from_str(&zeros("--format json")).unwrap();
    assert_eq!(object["zeros"][0], serde_json::json!({"re": "0", "im": "0", "multiplicity": 3}));
    assert_eq!(
        rows("flow --graph complete:4 --graph cycle:9 --zeros").concat().join(","),
        "1,1,0,1,1,2,0,1,1,3,0,1,2,1,0,1"
    );
    assert_eq!(rows("chromatic --graph path:3000 --zeros").concat().join(","), "1,0,0,1,1,1,0,2999");
}

#[test]
fn what_has_no_list_of_zeros_is_refused() {
    run("flow --graph path:3 --zeros").failure(2, &["bridge", "--keep-going"]);
    run("chromatic --graph petersen --zeros --at 3").failure(2, &["--zeros", "--at"]);
    run("chromatic --graph petersen --zeros --format bfile").failure(2, &["b-file"]);
    run("chromatic --graph petersen --zeros --digits 5000").failure(3, &["1000"]);
    run("tutte --graph petersen --zeros").failure(2, &["--zeros"]);
}

#[test]
fn plots_have_a_mark_for_each_zero_and_a_curve_for_each_graph() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plot.svg");
    let within = |arguments: &str| finish(command(arguments).current_dir(&folder), b"");
    let count = |wanted: &dyn Fn(roxmltree::Node) -> bool| {
        let svg = std::fs::read_to_string(&path).unwrap();
        roxmltree::Document::parse(&svg).unwrap().descendants().filter(|&node| wanted(node)).count()
    };
    within("chromatic --graph grid:3x3 --plot plot.svg --dry-run").success();
    within("flow --graph path:3 --plot plot.svg").failure(2, &["bridge"]);
    within("chromatic --graph grid:3x3 --plot missing/plot.svg").failure(2, &["cannot write"]);
    within("chromatic --graph grid:3x3 --plot graph.edges").failure(2, &[".svg"]);
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);

    let both = "chromatic --graph complete:5 --graph cycle:6";
    assert_eq!(within(&format!("{both} --plot plot.svg")).success(), run(both).success());
    // The legend has two more.
    assert_eq!(count(&|node| node.has_tag_name("circle")), 5 + 6 + 2);
    std::fs::write(folder.path().join("a<b&c.g6"), "Bw\nC~\n").unwrap();
    assert_eq!(within("reliability a<b&c.g6 --at 1/2 --plot plot.svg").success(), "1/2\n19/32\n");
    assert_eq!(count(&|node| node.attribute("points").is_some_and(|points| points.len() > 1000)), 2);
    assert_eq!(count(&|node| node.is_text() && node.text().unwrap().trim() == "a<b&c.g6 #2"), 1);
}

#[test]
fn labels_stay_text_and_circles_stay_round() {
    // q (q - 3) (q^2 + 9)
    let polynomial = Polynomial::from_coefficients("q", [0, -27, 9, -3, 1]);
    let found = zeros(&polynomial, 6, &Options::new()).unwrap();
    let mut plot = Plot::zeros("<a href='x'>&\u{1}", "q", &found).unwrap();
    plot.add(Plot::zeros("", "q", &[]).unwrap()).unwrap();
    let svg = plot.svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    for label in ["<a href='x'>&\u{fffd}", "#2"] {
        assert!(document.descendants().any(|node| node.text().map(str::trim) == Some(label)), "{label}");
    }
    let circles = document.descendants().filter(|node| node.has_tag_name("circle"));
    let centre = |node: roxmltree::Node| {
        ["cx", "cy"].map(|name| node.attribute(name).unwrap().parse::<i32>().unwrap())
    };
    let [_, origin, above, right, ..] = Vec::from_iter(circles.map(centre))[..] else {
        panic!("too few circles")
    };
    assert!(right[0] - origin[0] > 1000 && (right[0] - origin[0]).abs_diff(origin[1] - above[1]) < 4);
}

#[test]
#[ignore = "needs MPSolve"]
fn zeros_agree_with_mpsolve() {
    for job in [
        "chromatic --graph grid:3x3x3",
        "chromatic --graph grid:8x8",
        "chromatic --graph grid:3x70",
        "chromatic --graph triangular:5x6",
        "flow --graph truncated-icosahedron",
        "reliability --graph grid:7x7",
        "reliability --graph complete:12 --terminals 0,1",
    ] {
        let coefficients = run(&format!("{job} --format bfile")).success();
        let coefficients: Vec<_> = coefficients.lines().map(|line| line.split_once(' ').unwrap().1).collect();
        let input = format!(
            "Degree={};\nMonomial;\nReal;\nInteger;\n\n{}\n",
            coefficients.len() - 1,
            coefficients.join("\n")
        );
        let theirs =
            finish(Command::new("mpsolve").args(["-Ga", "-Ob", "-o", "60", "-j1"]), input.as_bytes())
                .success();
        let mut theirs: Vec<Vec<_>> =
            theirs.lines().map(|line| line.split_whitespace().map(number).collect()).collect();
        // Thirty digits that are rounded right differ by at most half a unit in the last.
        let agree = |ours: &str, theirs: &BigRational| {
            (number(ours) - theirs).abs() <= theirs.abs() * number("5e-30") + number("1e-55")
        };
        for row in rows(&format!("{job} --zeros --digits 30")) {
            let before = theirs.len();
            theirs.retain(|zero| !(agree(&row[1], &zero[0]) && agree(&row[2], &zero[1])));
            assert_eq!((before - theirs.len()).to_string(), row[3], "{job}: {row:?}");
        }
        assert!(theirs.is_empty(), "{job}");
    }
}
