//! A picture of real regions as SVG, with axes and a legend.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use super::Notation;
use super::table::header;
use super::words::Words;
use crate::real::{Picture, Shape};
use crate::region::Cases;
use crate::ring::Ring;

/// A light colour for regions, and a dark one for boundaries and points.
const COLOURS: [[&str; 2]; 10] = [
    ["#f6c78a", "#b45f06"],
    ["#f0b3c8", "#b0205a"],
    ["#a9d3f0", "#0b5c9c"],
    ["#b5e0c0", "#17753a"],
    ["#d5c6ee", "#5b35a6"],
    ["#f3eaa0", "#857400"],
    ["#a8e2df", "#00706b"],
    ["#f4b5a6", "#b5301a"],
    ["#d6c3ae", "#6b4a26"],
    ["#ccd3dc", "#3a4759"],
];
const LEFT: f64 = 64.0;
const TOP: f64 = 44.0;
const WIDTH: f64 = 600.0;

/// Text as XML, cut to the width of the picture.
fn escaped(text: &str) -> String {
    const LONGEST: usize = 88;
    let mut shown: String = text.chars().filter(|c| !c.is_control()).take(LONGEST).collect();
    shown += if text.chars().count() > LONGEST { "…" } else { "" };
    shown.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Round numbers in a range, with their labels.
fn ticks([low, high]: [f64; 2]) -> Vec<(f64, String)> {
    let rough = (high - low) / 8.0;
    let power = ((high - low) / 8.0).log10().floor();
    let step = [1.0, 2.0, 5.0, 10.0]
        .map(|k| k * 10f64.powf(power))
        .into_iter()
        .find(|&step| step >= rough)
        .unwrap_or(rough);
    let label = |value: f64| match step.log10().floor() {
        places @ -5.0..=5.0 => format!("{value:.*}", (-places).max(0.0) as usize),
        _ => format!("{value:.2e}"),
    };
    let values = (0..10).map(|k| ((low / step).ceil() + f64::from(k)) * step + 0.0);
    values.filter(|&value| value <= high).map(|value| (value, label(value))).collect()
}

struct Canvas<'a> {
    picture: &'a Picture,
    height: f64,
    /// For each answer, whether it has a region, a boundary and a point.
    kinds: BTreeMap<usize, [bool; 3]>,
    out: &'a mut dyn Write,
}

fn layer(shape: &Shape) -> usize {
    match shape {
        Shape::Region(_) => 0,
        Shape::Boundary(_) => 1,
        Shape::Point(_) => 2,
    }
}

impl Canvas<'_> {
    fn pixel(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [[left, right], [bottom, top]] = self.picture.window;
        [LEFT + WIDTH * (x - left) / (right - left), TOP + self.height * (top - y) / (top - bottom)]
    }

    /// A shape of some layer, in pixels. What is outside the assumptions is white, with dashes and hollow points.
    fn shape(&mut self, layer: usize, pixels: &[[f64; 2]], answer: Option<usize>) -> fmt::Result {
        let position =
            answer.and_then(|answer| self.kinds.keys().position(|&known| known == answer));
        let [light, dark] =
            position.map_or(["#fff", "#777"], |position| COLOURS[position % COLOURS.len()]);
        let mut points: Vec<String> =
            pixels.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        points.dedup();
        let points = points.join(" ");
        let [x, y] = pixels[0];
        let (dashes, fill, rim) = if answer.is_some() {
            ("", dark, "#fff")
        } else {
            (r#" stroke-dasharray="5 4""#, light, dark)
        };
        match layer {
            0 => writeln!(
                self.out,
                r#"<polygon points="{points}" fill="{light}" stroke="{light}"/>"#
            ),
            1 => writeln!(
                self.out,
                r#"<polyline points="{points}" fill="none" stroke="{dark}" stroke-width="2.5"{dashes}/>"#
            ),
            _ => writeln!(
                self.out,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="5.5" fill="{fill}" stroke="{rim}" stroke-width="1.5"/>"#
            ),
        }
    }

    fn text(&mut self, [x, y]: [f64; 2], anchor: &str, style: &str, text: &str) -> fmt::Result {
        writeln!(
            self.out,
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}"{style}>{}</text>"#,
            escaped(text)
        )
    }

    fn shapes(&mut self, own: usize) -> fmt::Result {
        for (shape, answer) in self.picture.shapes.iter().filter(|(shape, _)| layer(shape) == own) {
            let places = match shape {
                Shape::Region(places) | Shape::Boundary(places) => places.as_slice(),
                Shape::Point(place) => std::slice::from_ref(place),
            };
            let pixels: Vec<_> = places.iter().map(|&place| self.pixel(place)).collect();
            self.shape(own, &pixels, *answer)?;
        }
        Ok(())
    }

    fn axes(&mut self, names: &[&str]) -> fmt::Result {
        let bottom = TOP + self.height;
        let right = LEFT + WIDTH;
        for (axis, name) in names.iter().enumerate() {
            for (value, label) in ticks(self.picture.window[axis]) {
                let [x, y] = self.pixel([value; 2]);
                let opacity = if value == 0.0 { 0.45 } else { 0.1 };
                let line = if axis == 0 {
                    format!("M{x:.1} {TOP}V{bottom}")
                } else {
                    format!("M{LEFT} {y:.1}H{right}")
                };
                writeln!(
                    self.out,
                    r##"<path d="{line}" stroke="#000" stroke-opacity="{opacity}"/>"##
                )?;
                match axis {
                    0 => self.text([x, bottom + 18.0], "middle", "", &label)?,
                    _ => self.text([LEFT - 8.0, y + 4.0], "end", "", &label)?,
                }
            }
            let place =
                if axis == 0 { [right + 10.0, bottom + 4.0] } else { [LEFT - 8.0, TOP - 6.0] };
            self.text(
                place,
                ["start", "end"][axis],
                r#" font-style="italic" font-size="16""#,
                name,
            )?;
        }
        writeln!(
            self.out,
            r##"<rect x="{LEFT}" y="{TOP}" width="{WIDTH}" height="{}" fill="none" stroke="#444"/>"##,
            self.height
        )
    }

    fn legend(&mut self, labels: &[String], start: f64) -> fmt::Result {
        for (line, (answer, kinds)) in (0..).zip(self.kinds.clone()) {
            let y = start + 24.0 * f64::from(line);
            let [left, right] = [LEFT, LEFT + 36.0];
            let swatches = [
                vec![[left, y - 8.0], [right, y - 8.0], [right, y + 8.0], [left, y + 8.0]],
                vec![[left, y], [right, y]],
                vec![[(left + right) / 2.0, y]],
            ];
            for (layer, pixels) in swatches.iter().enumerate().filter(|(layer, _)| kinds[*layer]) {
                self.shape(layer, pixels, Some(answer))?;
            }
            self.text([right + 12.0, y + 4.5], "start", "", &labels[answer])?;
        }
        Ok(())
    }
}

/// The answers of `picture` are positions in `table`.
pub(crate) fn write_svg<K: Ring, V: Words<K>>(
    table: &Cases<K, V>,
    picture: &Picture,
    out: &mut dyn Write,
) -> fmt::Result {
    let entries = table.iter().zip(V::entries(table, Notation::Text));
    let labels: Vec<String> = entries.map(|(case, entry)| case.value.legend(entry.value)).collect();
    let names: Vec<&str> =
        picture.axes.iter().filter_map(|&axis| table.ring().variables().nth(axis)).collect();
    write_picture(picture, &header(Notation::Text, &table.frame), &names, &labels, out)
}

fn write_picture(
    picture: &Picture,
    title: &str,
    names: &[&str],
    labels: &[String],
    out: &mut dyn Write,
) -> fmt::Result {
    let height = if picture.axes.len() == 1 { 48.0 } else { 450.0 };
    let mut kinds = BTreeMap::<_, [bool; 3]>::new();
    for (shape, answer) in &picture.shapes {
        answer.iter().for_each(|answer| kinds.entry(*answer).or_default()[layer(shape)] = true);
    }
    let legend = TOP + height + 48.0;
    let [across, down] = [LEFT + WIDTH + 56.0, legend + 24.0 * kinds.len() as f64];
    write!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" viewBox="0 0 {across} {down}""#
    )?;
    writeln!(
        out,
        r##" font-family="sans-serif" font-size="13" fill="#222" stroke-linejoin="round">"##
    )?;
    writeln!(
        out,
        "<title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>",
        escaped(title)
    )?;
    // An inner picture cuts off what is outside it, and needs no name that two pictures on a page would share.
    let frame = format!(
        r#"<svg x="{LEFT}" y="{TOP}" width="{WIDTH}" height="{height}" viewBox="{LEFT} {TOP} {WIDTH} {height}">"#
    );
    let mut canvas = Canvas { picture, height, kinds, out };
    canvas.text([LEFT, 24.0], "start", r#" font-size="14""#, title)?;
    for layers in [0..1, 1..3] {
        writeln!(canvas.out, "{frame}")?;
        layers.clone().try_for_each(|layer| canvas.shapes(layer))?;
        writeln!(canvas.out, "</svg>")?;
        if layers.start == 0 {
            canvas.axes(names)?;
        }
    }
    canvas.legend(labels, legend)?;
    canvas.out.write_str("</svg>")
}
