//! Counts the distinct palindromes of combs of 10^2 to 10^6 edges, and plots the counts beside n^1.5, where n is the
//! number of edges.
//!
//! ```sh
//! cargo run --release --example comb_plot -- docs/comb.svg
//! ```

use std::error::Error;

use palintree::{Family, Tree};
use plotters::prelude::*;

const MEASURED: RGBColor = RGBColor(0, 114, 178);
const BOUND: RGBColor = RGBColor(213, 94, 0);
const LINEAR: RGBColor = RGBColor(130, 130, 130);

fn main() -> Result<(), Box<dyn Error>> {
    let file = std::env::args().nth(1).ok_or("usage: comb_plot FILE.svg")?;
    println!("| Edges, n | Distinct palindromes | ÷ n^1.5 |\n|--:|--:|--:|");
    let mut points = Vec::new();
    for half_decades in 4..=12 {
        let size = 10f64.powf(f64::from(half_decades) / 2.0).round();
        let comb = Tree::from_edges(Family::Comb.edges(size as usize, 0)?)?;
        let (edges, count) = (comb.edge_count() as f64, comb.count_distinct()? as f64);
        println!("| {edges} | {count} | {:.3} |", count / edges.powf(1.5));
        points.push((edges, count));
    }
    plot(&points, &file)
}

fn plot(points: &[(f64, f64)], file: &str) -> Result<(), Box<dyn Error>> {
    let canvas = SVGBackend::new(file, (720, 460)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&canvas)
        .caption("Distinct palindromes of the comb", ("sans-serif", 22))
        .margin(16)
        .x_label_area_size(45)
        .y_label_area_size(60)
        .build_cartesian_2d((70.0..1.4e6).log_scale(), (50.0..2e9).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .x_label_formatter(&power_of_ten)
        .y_label_formatter(&power_of_ten)
        .x_desc("edges, n")
        .y_desc("palindromes")
        .label_style(("sans-serif", 16))
        .draw()?;
    let power = |exponent| points.iter().map(|&(edges, _)| (edges, edges.powf(exponent))).collect();
    for (name, colour, line) in [
        ("n^1.5", BOUND, power(1.5)),
        ("counted", MEASURED, points.to_vec()),
        ("n, the most that a path can have", LINEAR, power(1.0)),
    ] {
        let stroke = colour.stroke_width(2);
        let series = chart.draw_series(LineSeries::new(line, stroke))?;
        series.label(name).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], stroke));
    }
    chart.draw_series(points.iter().map(|&point| Circle::new(point, 4, MEASURED.filled())))?;
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperLeft)
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .draw()?;
    Ok(canvas.present()?)
}

fn power_of_ten(value: &f64) -> String {
    let exponent = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(value.log10().round() as usize);
    exponent.map_or_else(|| format!("{value:e}"), |exponent| format!("10{exponent}"))
}
