//! A page for a person, as plain text or as a LaTeX fragment that needs amsmath and amssymb.

use crate::notation::{self, Rounding, Syntax};

const WIDTH: usize = 100;
const LABEL_WIDTH: usize = 16;

/// The decimal places of a real number.
pub const PLACES: usize = 6;

/// Labels, headings and sentences are given as plain text; values and cells come from `words` or `math`.
pub struct Document {
    pub syntax: Syntax,
    output: String,
}

impl Document {
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, output: String::new() }
    }

    pub fn is_latex(&self) -> bool {
        self.syntax == Syntax::Latex
    }

    pub fn finish(self) -> String {
        self.output.trim().to_owned()
    }

    pub fn words(&self, text: &str) -> String {
        if self.is_latex() { notation::escape_latex(text) } else { text.replace(char::is_control, " ") }
    }

    /// Mathematics that is already in this document's syntax.
    pub fn math(&self, source: impl Into<String>) -> String {
        if self.is_latex() { format!("${}$", source.into()) } else { source.into() }
    }

    pub fn formula(&self, ascii: &str) -> String {
        self.math(notation::formula(ascii, self.syntax))
    }

    pub fn decimal(&self, value: f64, rounding: Rounding) -> String {
        self.math(notation::decimal(value, PLACES, rounding))
    }

    pub fn verdict(&self, truth: bool) -> String {
        if truth { "yes" } else { "no" }.to_owned()
    }

    pub fn multiset(&self, numbers: &[u32]) -> String {
        // Long cycles repeat each distance twice, in their thousands.
        let shown: Vec<String> = match numbers {
            [first, .., last] if numbers.len() > 24 => vec![first.to_string(), "…".to_owned(), last.to_string()],
            _ => numbers.iter().map(u32::to_string).collect(),
        };
        self.words(&format!("{{{}}}", shown.join(", ")))
    }

    /// A matrix, which as text has a line for each row.
    pub fn matrix(&self, rows: &[Vec<String>]) -> String {
        if self.is_latex() {
            return self.math(notation::matrix(rows, self.syntax));
        }
        let width = |j: usize| rows.iter().map(|row| row[j].len()).max().unwrap_or(0);
        let cells = |row: &Vec<String>| {
            row.iter().enumerate().map(|(j, entry)| format!("{entry:>0$}", width(j))).collect::<Vec<_>>()
        };
        rows.iter().map(|row| format!("[{}]", cells(row).join("  "))).collect::<Vec<_>>().join("\n")
    }

    /// Ends a group of fields.
    pub fn gap(&mut self) {
        let gap = if self.is_latex() { "\\medskip\n\n" } else { "\n\n" };
        if !self.output.is_empty() && !self.output.ends_with(gap) {
            self.output += gap.strip_suffix('\n').filter(|_| !self.is_latex()).unwrap_or(gap);
        }
    }

    pub fn field(&mut self, label: &str, value: &str) {
        self.output += &if !self.is_latex() {
            let label = format!("{:<1$} ", self.words(label), LABEL_WIDTH - 1);
            let indent = format!("\n{}", " ".repeat(label.chars().count()));
            format!("{}\n", format!("{label}{}", value.replace('\n', &indent)).trim_end())
        } else if label.is_empty() {
            format!("\\noindent {value}\n\n")
        } else {
            format!("\\noindent\\textbf{{{}.}} {value}\n\n", self.words(label))
        };
    }

    /// A field whose value is prose.
    pub fn sentence(&mut self, label: &str, text: &str) {
        let mut lines = vec![String::new()];
        for word in self.words(text).split(' ') {
            match lines.last_mut() {
                Some(line) if line.chars().count() + word.chars().count() < WIDTH - LABEL_WIDTH => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(format!(" {word}")),
            }
        }
        self.field(label, &lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join("\n"));
    }

    /// Columns of numbers are set flush right.
    pub fn table(&mut self, headings: &[&str], rows: &[Vec<String>]) {
        self.gap();
        let headings: Vec<String> = headings.iter().map(|heading| self.words(heading)).collect();
        let column = |j: usize| rows.iter().filter_map(move |row| row.get(j));
        let is_numeric = |j: usize| {
            column(j)
                .all(|cell| cell.chars().all(|c| c.is_ascii_digit() || "-.$∞".contains(c)) || cell.contains("infty"))
        };
        if self.is_latex() {
            let is_prose = |cell: &String| cell.len() > 20 && cell.starts_with(char::is_alphabetic);
            let specifier = |j: usize| match (column(j).any(is_prose), column(j).any(|cell| cell.contains(" = "))) {
                (true, _) => "p{0.3\\linewidth}",
                (_, true) => "p{0.55\\linewidth}",
                _ if is_numeric(j) => "r",
                _ => "l",
            };
            let alignment: String = (0..headings.len()).map(specifier).collect();
            // A tabular cannot break across pages.
            for part in rows.chunks(30) {
                let body: String = part.iter().map(|row| format!("{} \\\\\n", row.join(" & "))).collect();
                let head = format!("\\begin{{tabular}}{{{alignment}}}\n{} \\\\ \\hline", headings.join(" & "));
                self.output +=
                    &format!("\\noindent{{\\footnotesize\\tabcolsep=4pt\n{head}\n{body}\\end{{tabular}}}}\n\n");
            }
        } else {
            let width = |j: usize| column(j).chain([&headings[j]]).map(|cell| cell.chars().count()).max().unwrap_or(0);
            let columns: Vec<(usize, bool)> = (0..headings.len()).map(|j| (width(j), is_numeric(j))).collect();
            let rule: Vec<String> = columns.iter().map(|&(width, _)| "─".repeat(width.min(WIDTH / 2))).collect();
            for row in [&headings, &rule].into_iter().chain(rows) {
                let pad = |(cell, &(width, right)): (&String, &(usize, bool))| {
                    let space = " ".repeat(width.saturating_sub(cell.chars().count()));
                    if right { space + cell } else { format!("{cell}{space}") }
                };
                self.output += row.iter().zip(&columns).map(pad).collect::<Vec<_>>().join("  ").trim_end();
                self.output += "\n";
            }
        }
        self.gap();
    }
}
