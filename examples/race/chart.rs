//! Draws the benchmark's results as bars on a logarithmic scale.

use std::path::Path;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::RaceResult;
use crate::timing::Row;

const SERIES: [(&str, RGBColor); 3] = [
    ("palintree count", RGBColor(0, 114, 178)),
    ("expansion from centres", RGBColor(230, 159, 0)),
    ("an eertree from every leaf", RGBColor(160, 160, 160)),
];
/// The height of a bar, as a share of the space for one shape.
const BAR_HEIGHT: f64 = 0.27;
/// The left end of the axis, where the bars begin. The axis shows a method's time divided by the time to read the tree
/// and visit every node.
const LEAST_RATIO: f64 = 0.2;

pub fn draw(rows: &[Row], edges: u32, file: &Path) -> RaceResult {
    let canvas = SVGBackend::new(file, (820, 130 + 48 * rows.len() as u32)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let text = |size: u32, side| TextStyle::from(("sans-serif", size)).pos(Pos::new(side, VPos::Center));
    let title = format!("Time to count the distinct palindromes of {edges} edges");
    canvas.draw(&Text::new(title, (140, 20), text(22, HPos::Left)))?;
    for ((name, colour), left) in SERIES.into_iter().zip([140, 300, 510]) {
        canvas.draw(&Rectangle::new([(left, 44), (left + 12, 56)], colour.filled()))?;
        canvas.draw(&Text::new(name, (left + 18, 50), text(16, HPos::Left)))?;
    }

    let ratios =
        |row: &Row| [&row.count, &row.expand, &row.leaves].map(|run| (row.multiple_of_floor(run), run.finished()));
    let greatest = rows.iter().flat_map(ratios).map(|(ratio, _)| ratio).fold(5.0, f64::max);
    let mut chart = ChartBuilder::on(&canvas)
        .margin_top(70)
        .margin_left(140)
        .margin_right(20)
        .margin_bottom(10)
        .x_label_area_size(55)
        .build_cartesian_2d((LEAST_RATIO..2.5 * greatest).log_scale(), -(rows.len() as f64)..0.0)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .light_line_style(TRANSPARENT)
        .x_label_formatter(&|ratio| format!("{ratio}×"))
        .x_desc("times the floor: reading the file and visiting every node")
        .label_style(("sans-serif", 16))
        .draw()?;
    for (place, row) in rows.iter().enumerate() {
        let middle = -0.5 - place as f64;
        let (left, level) = chart.backend_coord(&(LEAST_RATIO, middle));
        canvas.draw(&Text::new(row.shape, (left - 8, level), text(16, HPos::Right)))?;
        for (((ratio, finished), (_, colour)), shift) in ratios(row).into_iter().zip(SERIES).zip([1.0, 0.0, -1.0]) {
            let corner = |x, side: f64| chart.backend_coord(&(x, middle + (shift + side) * BAR_HEIGHT));
            let end = ratio.max(LEAST_RATIO);
            let fill = colour.mix(if finished { 1.0 } else { 0.4 }).filled();
            canvas.draw(&Rectangle::new([corner(LEAST_RATIO, 0.5), corner(end, -0.5)], fill))?;
            let label = if finished { format!("{ratio:.1}") } else { "stopped".to_owned() };
            canvas.draw(&Text::new(label, corner(1.05 * end, 0.0), text(14, HPos::Left)))?;
        }
    }
    Ok(canvas.present()?)
}
