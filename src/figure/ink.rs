//! The palette. The four component colours are Okabe and Ito's hues, darkened or lightened until text in them is legible.

/// The background that a figure is drawn for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

/// A colour, by its purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ink {
    Paper,
    Text,
    /// Text of second rank.
    Muted,
    /// Lines of second rank.
    Line,
    /// Grid lines.
    Faint,
    /// The background of a box or a chosen row.
    Wash,
    /// What the reader has chosen.
    Accent,
    /// A rational point.
    Mark,
    /// The component of a reduction with this index.
    Component(usize),
    /// The same in both themes.
    Fixed(u32),
}

const PALETTE: [(Ink, &str, u32, u32); 12] = [
    (Ink::Paper, "paper", 0xffffff, 0x171b22),
    (Ink::Text, "ink", 0x1b1f27, 0xe9ecf1),
    (Ink::Muted, "muted", 0x565e6c, 0xaab2c0),
    (Ink::Line, "line", 0x868e9b, 0x7a8494),
    (Ink::Faint, "faint", 0xdde1e7, 0x333a46),
    (Ink::Wash, "wash", 0xeff2f7, 0x252c38),
    (Ink::Accent, "accent", 0xc2184b, 0xff7d9b),
    (Ink::Mark, "mark", 0x6a3bc4, 0xbda2ff),
    (Ink::Component(0), "first", 0x0067a8, 0x5cb8ee),
    (Ink::Component(1), "second", 0xbf4f00, 0xf59b45),
    (Ink::Component(2), "third", 0x007a5a, 0x45cfa4),
    (Ink::Component(3), "fourth", 0xa5408a, 0xe79ccb),
];

/// ColorBrewer's yellow–green–blue, whose lightness falls steadily.
const RAMP: [u32; 5] = [0xfff7b8, 0xb4e0b2, 0x4fbac4, 0x2874ad, 0x2a3a8f];

impl Ink {
    fn entry(self) -> (Option<&'static str>, u32, u32) {
        let ink: Ink = match self {
            Ink::Fixed(rgb) => return (None, rgb, rgb),
            Ink::Component(index) => Ink::Component(index % 4),
            other => other,
        };
        let (_, name, light, dark) = *PALETTE.iter().find(|entry| entry.0 == ink).unwrap_or(&PALETTE[1]);
        (Some(name), light, dark)
    }

    pub fn rgb(self, theme: Theme) -> u32 {
        let (_, light, dark) = self.entry();
        if theme == Theme::Dark { dark } else { light }
    }

    /// The colour in a theme or, with none, as a custom property that falls back on the light theme.
    pub fn css(self, theme: Option<Theme>) -> String {
        match (self.entry(), theme) {
            ((Some(name), light, _), None) => format!("var(--figure-{name},#{light:06x})"),
            _ => format!("#{:06x}", self.rgb(theme.unwrap_or_default())),
        }
    }

    /// A name that TeX accepts.
    pub fn tex_name(self) -> String {
        match self.entry() {
            (Some(name), ..) => format!("tg{name}"),
            (None, rgb, _) => format!("tg{rgb:06x}"),
        }
    }

    /// The fill at `t` from 0 to 1 along the scale of bounds, and an ink that shows on it.
    pub fn ramp(t: f64) -> (Ink, Ink) {
        let position: f64 = t.clamp(0.0, 1.0) * (RAMP.len() - 1) as f64;
        let index: usize = (position as usize).min(RAMP.len() - 2);
        let channel = |shift: u32| -> u32 {
            let [from, to] = [index, index + 1].map(|i| f64::from(RAMP[i] >> shift & 0xff));
            ((from + (to - from) * (position - index as f64)).round() as u32) << shift
        };
        (Ink::Fixed(channel(16) | channel(8) | channel(0)), Ink::Fixed(if t < 0.66 { 0x14181f } else { 0xffffff }))
    }
}

/// The CSS declarations that give inline figures a theme.
pub fn variables(theme: Theme) -> String {
    PALETTE.iter().map(|(ink, name, ..)| format!("--figure-{name}:#{:06x};", ink.rgb(theme))).collect()
}

/// The CSS colour of a reduction's component.
pub fn component_colour(index: usize) -> String {
    Ink::Component(index).css(None)
}
