//! DXF R2000, the oldest version with SPLINE. From R13 on, a reader may insist on handles and on
//! the standard tables, blocks and root dictionary, so those are all here.

use super::plates::{Item, Layer};
use batten_geometry::Curve;
use std::fmt::Display;

/// The layers of a plan, each with its colour in AutoCAD's index.
const LAYERS: [(&str, u8); 4] = [("CUT", 7), ("BEND", 5), ("MARK", 1), ("LABEL", 8)];

#[derive(Default)]
struct Tags {
    text: String,
    handles: usize,
}

impl Tags {
    fn tag(&mut self, code: u16, value: impl Display) -> &mut Self {
        self.text += &format!("{code:>3}\r\n{value}\r\n");
        self
    }

    /// Rust's `{:?}` is the shortest text that reads back exactly, with an exponent where it is long.
    fn real(&mut self, code: u16, value: f64) -> &mut Self {
        self.tag(code, format_args!("{value:?}"))
    }

    fn all(&mut self, tags: &[(u16, &str)]) -> &mut Self {
        tags.iter().fold(self, |out, (code, value)| out.tag(*code, value))
    }

    /// Opens an object, and returns its handle.
    fn object(&mut self, kind: &str, name: Option<&str>, owner: usize) -> usize {
        self.handles += 1;
        let handle = self.handles;
        self.tag(0, kind).all(name.map(|name| (2, name)).as_slice());
        self.tag(if kind == "DIMSTYLE" { 105 } else { 5 }, format_args!("{handle:X}"))
            .tag(330, format_args!("{owner:X}"));
        handle
    }

    fn section(&mut self, name: &str, fill: impl FnOnce(&mut Self)) {
        fill(self.tag(0, "SECTION").tag(2, name));
        self.tag(0, "ENDSEC");
    }

    /// A table whose records differ in name, and layers in colour too. Returns their handles.
    fn table(
        &mut self,
        kind: &str,
        class: &str,
        names: &[&str],
        tags: &[(u16, &str)],
    ) -> Vec<usize> {
        let table = self.object("TABLE", Some(kind), 0);
        self.tag(100, "AcDbSymbolTable")
            .tag(70, names.len())
            .all((kind == "DIMSTYLE").then_some((100, "AcDbDimStyleTable")).as_slice());
        let record = |name: &&str| {
            let handle = self.object(kind, None, table);
            self.all(&[(100, "AcDbSymbolTableRecord"), (100, class), (2, name)]).all(tags);
            if kind == "LAYER" {
                self.tag(
                    62,
                    LAYERS.iter().find(|layer| layer.0 == *name).map_or(7, |layer| layer.1),
                );
            }
            handle
        };
        let handles = names.iter().map(record).collect();
        self.tag(0, "ENDTAB");
        handles
    }

    fn item(&mut self, item: &Item, owner: usize) {
        match item {
            Item::Path { layer, points, closed } => {
                let layer = match layer {
                    Layer::Cut => "CUT",
                    Layer::Bend | Layer::Fold => "BEND",
                    Layer::Mark | Layer::Tab | Layer::Label => "MARK",
                };
                self.object("LWPOLYLINE", None, owner);
                self.all(&[(100, "AcDbEntity"), (8, layer), (100, "AcDbPolyline")]);
                self.tag(90, points.len()).tag(70, u8::from(*closed));
                points.iter().fold(self, |out, point| out.real(10, point.x).real(20, point.y));
            }
            Item::Text { at, height, text } => {
                self.object("TEXT", None, owner);
                self.all(&[(100, "AcDbEntity"), (8, "LABEL"), (100, "AcDbText")]);
                self.real(10, at.x).real(20, at.y).real(30, 0.0).real(40, *height);
                self.tag(1, text.replace('°', "%%d")).tag(100, "AcDbText");
            }
        }
    }

    fn spline(&mut self, curve: &Curve, owner: usize) {
        let (planar, rational) =
            (curve.points().iter().all(|point| point.z == 0.0), curve.weights().is_some());
        self.object("SPLINE", None, owner);
        self.all(&[(100, "AcDbEntity"), (8, "0"), (100, "AcDbSpline")]);
        if planar {
            self.real(210, 0.0).real(220, 0.0).real(230, 1.0);
        }
        self.tag(70, 8 * u8::from(planar) + 4 * u8::from(rational)).tag(71, curve.degree());
        self.tag(72, curve.knots().values().len()).tag(73, curve.points().len()).tag(74, 0);
        curve.knots().values().iter().fold(&mut *self, |out, &knot| out.real(40, knot));
        curve
            .weights()
            .unwrap_or_default()
            .iter()
            .fold(&mut *self, |out, &weight| out.real(41, weight));
        curve
            .points()
            .iter()
            .fold(self, |out, point| out.real(10, point.x).real(20, point.y).real(30, point.z));
    }
}

/// Each curve as a SPLINE in model space, without units.
pub fn dxf(curves: &[Curve]) -> String {
    drawing(0, &["0"], &|out, owner| curves.iter().for_each(|curve| out.spline(curve, owner)))
}

/// Lines and text on their layers. `units` is the code for `$INSUNITS`.
pub(super) fn plan(items: &[Item], units: u8) -> String {
    let layers = [&["0"], &LAYERS.map(|layer| layer.0)[..]].concat();
    drawing(units, &layers, &|out, owner| items.iter().for_each(|item| out.item(item, owner)))
}

/// `entities` is given the handle of model space.
fn drawing(units: u8, layers: &[&str], entities: &dyn Fn(&mut Tags, usize)) -> String {
    const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];
    let (mut body, mut spaces) = (Tags::default(), Vec::new());
    body.section("CLASSES", |_| ());
    body.section("TABLES", |out| {
        out.table("VPORT", "", &[], &[]);
        out.table(
            "LTYPE",
            "AcDbLinetypeTableRecord",
            &["ByBlock", "ByLayer", "Continuous"],
            &[(70, "0"), (3, ""), (72, "65"), (73, "0"), (40, "0.0")],
        );
        out.table(
            "LAYER",
            "AcDbLayerTableRecord",
            layers,
            &[(70, "0"), (6, "Continuous"), (390, "0")],
        );
        out.table(
            "STYLE",
            "AcDbTextStyleTableRecord",
            &["Standard"],
            &[
                (70, "0"),
                (40, "0.0"),
                (41, "1.0"),
                (50, "0.0"),
                (71, "0"),
                (42, "2.5"),
                (3, "txt"),
                (4, ""),
            ],
        );
        out.table("VIEW", "", &[], &[]);
        out.table("UCS", "", &[], &[]);
        out.table("APPID", "AcDbRegAppTableRecord", &["ACAD"], &[(70, "0")]);
        out.table("DIMSTYLE", "AcDbDimStyleTableRecord", &["Standard"], &[(70, "0")]);
        spaces = out.table("BLOCK_RECORD", "AcDbBlockTableRecord", &SPACES, &[]);
    });
    body.section("BLOCKS", |out| {
        for (name, &record) in SPACES.into_iter().zip(&spaces) {
            out.object("BLOCK", None, record);
            out.all(&[
                (100, "AcDbEntity"),
                (8, "0"),
                (100, "AcDbBlockBegin"),
                (2, name),
                (70, "0"),
                (10, "0.0"),
                (20, "0.0"),
                (30, "0.0"),
                (3, name),
                (1, ""),
            ]);
            out.object("ENDBLK", None, record);
            out.all(&[(100, "AcDbEntity"), (8, "0"), (100, "AcDbBlockEnd")]);
        }
    });
    body.section("ENTITIES", |out| entities(out, spaces[0]));
    body.section("OBJECTS", |out| {
        let root = out.object("DICTIONARY", None, 0);
        out.all(&[(100, "AcDbDictionary"), (281, "1"), (3, "ACAD_GROUP")])
            .tag(350, format_args!("{:X}", root + 1));
        out.object("DICTIONARY", None, root);
        out.all(&[(100, "AcDbDictionary"), (281, "1")]);
    });
    body.tag(0, "EOF");

    let mut header = Tags::default();
    header.section("HEADER", |out| {
        out.all(&[(9, "$ACADVER"), (1, "AC1015"), (9, "$INSUNITS")])
            .tag(70, units)
            .tag(9, "$HANDSEED")
            .tag(5, format_args!("{:X}", body.handles + 1));
    });
    header.text + &body.text
}
