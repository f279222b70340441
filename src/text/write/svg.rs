//! A picture of real regions as SVG, with axes and a legend.

use std::fmt::{self, Write};

use super::Notation;
use super::table::header;
use super::words::{Tone, Words};
use crate::base::gather::{Both, Gather, listed};
use crate::real::{Picture, Shape};
use crate::region::Cases;
use crate::ring::Ring;
use crate::sparse::Variables;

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
/// About the width of a digit.
const CHARACTER: f64 = 7.6;
const TOP: f64 = 56.0;
const WIDTH: f64 = 600.0;

/// Text as XML, cut to the width of the picture.
fn escaped(text: &str) -> String {
    const LONGEST: usize = 88;
    let mut shown: String = text.chars().filter(|c| !c.is_control()).take(LONGEST).collect();
    shown += if text.chars().count() > LONGEST { "…" } else { "" };
    shown.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// About `count` round numbers in a range, with labels that tell them apart.
fn ticks([low, high]: [f64; 2], count: f64) -> Vec<(f64, String)> {
    let rough = (high - low) / count;
    let steps = [1.0, 2.0, 5.0, 10.0].map(|k| k * 10f64.powf(rough.log10().floor()));
    let step = steps.into_iter().find(|&step| step >= rough).unwrap_or(rough);
    let [least, greatest] = [step, low.abs().max(high.abs())].map_both(|size| size.log10().floor());
    let label = |value: f64| match (least, greatest) {
        _ if value == 0.0 => "0".into(),
        (..=5.0, -5.0..) => format!("{value:.*}", (-least).max(0.0) as usize),
        _ => format!("{value:.*e}", (greatest - least).clamp(0.0, 16.0) as usize),
    };
    let values = (0..10).map(|k| ((low / step).ceil() + f64::from(k)) * step + 0.0);
    values.filter(|&value| value <= high).map(|value| (value, label(value))).gather()
}

/// The pixels that the longest label takes.
fn widest(ticks: &[(f64, String)]) -> f64 {
    CHARACTER * ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0) as f64
}

/// The ticks along each axis. Long labels side by side are fewer.
fn all_ticks(picture: &Picture) -> [Vec<(f64, String)>; 2] {
    let [across, up] = picture.window;
    let count = (WIDTH / (widest(&ticks(across, 8.0)) + 16.0)).clamp(3.0, 8.0);
    [ticks(across, count), if picture.axes.len() > 1 { ticks(up, 8.0) } else { Vec::new() }]
}

/// What the legend says of an answer.
struct Key {
    label: String,
    tone: Option<Tone>,
}

struct Canvas<'a> {
    picture: &'a Picture,
    keys: &'a [Key],
    /// The margin that holds the labels of the second axis.
    left: f64,
    height: f64,
    /// The answers that are drawn, in order, each with whether it has a region, a boundary and a point.
    kinds: Vec<(usize, [bool; 3])>,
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
        [
            self.left + WIDTH * (x - left) / (right - left),
            TOP + self.height * (top - y) / (top - bottom),
        ]
    }

    /// A shape of some layer, in pixels. What is outside the assumptions is white, with dashes and hollow points.
    fn shape(&mut self, layer: usize, pixels: &[[f64; 2]], answer: Option<usize>) -> fmt::Result {
        let colour = |answer: usize| match self.keys[answer].tone {
            Some(Tone::Sought) => COLOURS[3],
            Some(Tone::Borderline) => COLOURS[2],
            Some(Tone::Unwanted) => COLOURS[7],
            None => COLOURS[self.kinds.partition_point(|own| own.0 < answer) % COLOURS.len()],
        };
        let [light, dark] = answer.map_or(["#fff", "#777"], colour);
        let mut points: Vec<String> = pixels.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).gather();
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
            let pixels: Vec<_> = places.iter().map(|&place| self.pixel(place)).gather();
            self.shape(own, &pixels, *answer)?;
        }
        Ok(())
    }

    fn axes(&mut self, names: &[&str]) -> fmt::Result {
        let bottom = TOP + self.height;
        let left = self.left;
        let right = left + WIDTH;
        for (axis, (name, ticks)) in names.iter().zip(all_ticks(self.picture)).enumerate() {
            for (value, label) in ticks {
                let [x, y] = self.pixel([value; 2]);
                let opacity = if value == 0.0 { 0.45 } else { 0.1 };
                let line = if axis == 0 {
                    format!("M{x:.1} {TOP}V{bottom}")
                } else {
                    format!("M{left} {y:.1}H{right}")
                };
                writeln!(
                    self.out,
                    r##"<path d="{line}" stroke="#000" stroke-opacity="{opacity}"/>"##
                )?;
                match axis {
                    0 => self.text([x, bottom + 18.0], "middle", "", &label)?,
                    _ => self.text([left - 8.0, y + 4.0], "end", "", &label)?,
                }
            }
            // Each name grows towards the middle, so a long one stays in the picture.
            let (place, anchor) =
                [([right, bottom + 38.0], "end"), ([left - 24.0, TOP - 8.0], "start")][axis];
            self.text(place, anchor, r#" font-style="italic" font-size="16""#, name)?;
        }
        writeln!(
            self.out,
            r##"<rect x="{left}" y="{TOP}" width="{WIDTH}" height="{}" fill="none" stroke="#444"/>"##,
            self.height
        )
    }

    fn legend(&mut self, start: f64) -> fmt::Result {
        for (line, (answer, kinds)) in (0..).zip(self.kinds.clone()) {
            let y = start + 24.0 * f64::from(line);
            let [left, right] = [self.left, self.left + 36.0];
            let swatches = [
                vec![[left, y - 8.0], [right, y - 8.0], [right, y + 8.0], [left, y + 8.0]],
                vec![[left, y], [right, y]],
                vec![[(left + right) / 2.0, y]],
            ];
            for (layer, pixels) in swatches.iter().enumerate().filter(|(layer, _)| kinds[*layer]) {
                self.shape(layer, pixels, Some(answer))?;
            }
            self.text([right + 12.0, y + 4.5], "start", "", &self.keys[answer].label)?;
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
    let mut keys = Vec::new();
    for (position, entry) in V::entries(table, Notation::Text).into_iter().enumerate() {
        let value = &table.cases[position].value;
        keys.push(Key { label: value.legend(entry.value), tone: value.tone() });
    }
    write_picture(picture, &header(Notation::Text, &table.frame), &table.ring().names, &keys, out)
}

fn write_picture(
    picture: &Picture,
    title: &str,
    parameters: &Variables,
    keys: &[Key],
    out: &mut dyn Write,
) -> fmt::Result {
    let names = &listed(picture.axes.iter().filter_map(|&axis| parameters.names().nth(axis)));
    let height = if picture.axes.len() == 1 { 48.0 } else { 450.0 };
    let mut kinds = listed((0..keys.len()).map(|answer| (answer, [false; 3])));
    for (shape, answer) in &picture.shapes {
        answer.iter().for_each(|&answer| kinds[answer].1[layer(shape)] = true);
    }
    kinds.retain(|(_, layers)| layers.contains(&true));
    let legend = TOP + height + 56.0;
    let left = (widest(&all_ticks(picture)[1]) + 16.0).max(64.0).ceil();
    let [across, down] = [left + WIDTH + 56.0, legend + 24.0 * kinds.len() as f64];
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
        r#"<svg x="{left}" y="{TOP}" width="{WIDTH}" height="{height}" viewBox="{left} {TOP} {WIDTH} {height}">"#
    );
    let mut canvas = Canvas { picture, keys, left, height, kinds, out };
    // For a program that finds the point under a pointer.
    for (name, [low, high]) in names.iter().zip(picture.window) {
        let name = escaped(name).replace('"', "&quot;");
        writeln!(canvas.out, r#"<g data-axis="{name}" data-from="{low:e}" data-to="{high:e}"/>"#)?;
    }
    canvas.text([left, 24.0], "start", r#" font-size="14""#, title)?;
    for layers in [0..1, 1..3] {
        writeln!(canvas.out, "{frame}")?;
        layers.clone().try_for_each(|layer| canvas.shapes(layer))?;
        writeln!(canvas.out, "</svg>")?;
        if layers.start == 0 {
            canvas.axes(names)?;
        }
    }
    canvas.legend(legend)?;
    canvas.out.write_str("</svg>")
}
