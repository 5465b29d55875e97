//! Layouts that could pass for something else.

use crate::support::*;

const THREE: [[f64; 2]; 3] = [[0.0, 0.0], [1.0, 2.0], [3.0, -3.0]];

#[test]
fn lists_in_brackets_are_points() {
    for text in [
        "(0, 0)\n(1, 2)\n(3, -3)",
        "(0, 0), (1, 2), (3, −3)",
        "(0; 0) (1,0; 2) (3; -3)",
        "[[0,0],[1,2],[3,-3]]",
        "[[ 0.  0.]\n [ 1.  2.]\n [ 3. -3.]]",
        "array([[0, 0],\n  [1, 2],\n  [3, -3]])",
        "P = [0 0;\n1 2; 3 -3];",
        "# Units (m)\nBridge 7\n\n(0, 0)\n(1, 2)\n(3, -3)",
        "```python\n[[0,0],[1,2],[3,-3]]\n```",
        "point\n\"(0, 0)\"\n\"(1, 2)\"\n\"(3, -3)\"",
        "（0，0）（1，2）（3，-3）",
    ] {
        assert_eq!(points(text).0, THREE, "{text}");
    }
}

#[test]
fn a_bracket_in_a_title_opens_no_list() {
    assert_eq!(points(SELIG.replace("12", "12\n(1935)")).0, points(SELIG).0);
}

#[test]
fn coordinates_may_be_in_rows() {
    for text in ["x,0,1,3\ny,0,2,-3", "Table 1\ny 0 2 -3\nx 0 1 3", "x\t0\t1\t3\nf(x)\t0\t2\t-3"] {
        assert_eq!(points(text).0, THREE, "{text}");
    }
    assert_eq!(points("x,0,1,3\ny,0,2,-3\nTotal,0,3,0").0, THREE);
    assert!(error("x,0,1,3,4\ny,0,2,-3").contains("3 values, but x has 4"));
    assert!(error("x,0,1,3\ny,0,?,-3").contains("“?”"));
}

#[test]
fn an_index_or_a_summary_is_no_coordinate() {
    for text in [
        ",0,1\n0,0,0\n1,1,2\n2,3,-3",
        "sep=,\n# Exported\nRun 7,,\n,0,1\n0,0,0\n1,1,2\n2,3,-3",
        "Point No.,Easting,Northing\n101,0,0\n102,1,2\n103,3,-3",
        "name,x,y\nA,0,0\nB,1,2\nC,3,-3\nStd dev,1.5,2.5",
    ] {
        assert_eq!(points(text).0, THREE, "{text}");
    }
    for text in [
        "No,x1,x2,x3\n1,1.5,2,9\n2,4,1,7",
        ",0,1,2\n0,1.5,2,9\n1,4,1,7",
        "along,across,up\n(m),(m),(m)\n1.5,2,9\n4,1,7",
        "Station,y,z\n1.5,2,9\n4,1,7",
    ] {
        assert_eq!(points(text).0, [[1.5, 2.0, 9.0], [4.0, 1.0, 7.0]], "{text}");
    }
}

#[test]
fn numbers_that_touch_are_parted() {
    assert_eq!(points("0.0 0.0\n1.0 2.0\n3.0-3.0").0, THREE);
}

#[test]
fn a_reading_that_could_be_wrong_is_noted() {
    assert!(points("2 3\n0 0\n1 2\n3 -3").1.contains("the degree and the count"));
    assert!(points("x;y\n500;1\n1.000;2\n1.500;3").1.contains("not as a thousands separator"));
}

#[test]
fn a_foil_may_have_its_sides_abreast() {
    let sides = [
        (0.0, 0.0, 0.0),
        (0.05, 0.03, -0.02),
        (0.25, 0.07, -0.04),
        (0.6, 0.05, -0.02),
        (1.0, 0.001, -0.001),
    ];
    let three = sides.map(|(x, upper, lower)| format!("{x},{upper},{lower}\n")).concat();
    let four = sides.map(|(x, upper, lower)| format!("{x},{upper},{x},{lower}\n")).concat();
    let turned = sides.map(|(x, upper, lower)| format!("{lower},{upper},{x},checked\n")).concat();
    for (heading, rows) in [
        ("x,y upper,y lower", &three),
        ("x,yu,yl", &three),
        ("Run,1,of,2\nx,upper,lower", &three),
        ("station,upper,lower", &three),
        ("x,z upper,z lower", &three),
        ("x,y,x,y", &four),
        ("xu,yu,xl,yl\n-,-,-,-", &four),
        ("y lower,y upper,x,Remarks", &turned),
    ] {
        assert_eq!(points(format!("{heading}\n{rows}")).0, points(SELIG).0, "{heading}");
    }
    assert!(error(format!("x,yu,yl\n0,NaN,0\n{three}")).contains("line 2: “NaN”"));
}

#[test]
fn a_named_row_of_offsets_is_not_taken_for_a_title() {
    let middle = "1,1,2,2.5,3\n2,1,2,2.5,3\n";
    assert!(error(format!("Station,0,1,2,3\nAP,0,1,1.5,2\n{middle}")).contains("“AP”"));
    assert!(error(format!("Station,WL0,WL1,WL2,WL3\nAP,0,1,1.5,2\n{middle}")).contains("“AP”"));
    assert!(error(format!("Station,0,1,2,3\n{middle}FP,0,1,1.2,2")).contains("“FP”"));
    let (stations, _) = polylines(format!("Station,BL,1,2,3\n1/2,0,1,1.5,2\n{middle}"));
    assert_eq!(stations[0][..2], [[0.5, 0.0, 0.0], [0.5, 1.0, 1.0]]);
}

#[test]
fn dates_and_meshes_are_refused_by_name() {
    for date in ["2001-09-00", "1/9/2000"] {
        assert!(error(PLAN.replace("1-9-0", date)).contains("is a date"), "{date}");
    }
    assert!(error("ZONE N=3, E=1, F=FEPOINT\n0 0\n1 0\n0 1\n1 2 3").contains("mesh"));
}
