//! Models worth a look. Each is computed when it is opened.

use crate::web::address::{Address, Key};

pub struct Example {
    pub name: &'static str,
    pub model: &'static str,
    /// The rest of the address.
    pub keys: &'static str,
    /// What to notice.
    pub note: &'static str,
}

impl Example {
    pub fn address(&self) -> Address {
        self.with("")
    }

    /// The example's address, with these keys besides or instead.
    pub fn with(&self, keys: &str) -> Address {
        let mut address = Address::parse(&format!("{}&{keys}", self.keys));
        address.supply(Key::Model, self.model);
        address
    }
}

/// The model that the page opens with.
pub const FIRST: Example = Example {
    name: "Fisher–Sills §5.2, $C_4$",
    model: "x1x2 + x1x3 + 3x1x4 + x2x3 - 4x2x4 + x3^2 + 6x3x4 + 2x4^2 = 0,\n\
            3x1x3 + 3x1x4 - x2^2 + x2x3 - 9x3^2 + 4x3x4 + x4^2 = 0",
    keys: "place=3",
    note: "A 4-covering of 120267g1. At 3 its distances 2, 4, 6 and 8 are four walks across one graph.",
};

pub const QUARTIC: Example = Example {
    name: "Fisher–Sills §5.2, $C_2$",
    model: "y^2 + z^2y = -5x^4 - 171x^3z + 78x^2z^2 + 216xz^3 - 106z^4",
    keys: "place=3",
    note: "A 2-covering of 120267g1. At 3 there are only two classes, and each counts twice.",
};

pub const CUBIC: Example = Example {
    name: "Fisher–Sills §5.2, $C_3$",
    model: "7y^3 - 6z^3 + 12x^2y - 9x^2z + 9xy^2 + 10y^2z - 17yz^2 - 12xyz = 0",
    keys: "place=7",
    note: "A 3-covering of the same curve. At 7 it lies one step from three special classes.",
};

pub const MORDELL_2: Example = Example {
    name: "$y^2 = x^3 + 7823$, degree 2",
    model: "y^2 + (x^2 + z^2)y = -3x^4 + 28x^3z - 2x^2z^2 - 4xz^3 + 10z^4",
    keys: "place=inf",
    note: "No prime contributes. The generator, of canonical height 77.6, is here a point of eight digits.",
};

pub const MORDELL_3: Example = Example {
    name: "$y^2 = x^3 + 7823$, degree 3",
    model: "x^3 + y^3 + z^3 + x^2y - 4x^2z - 5y^2z + 8xz^2 - 7yz^2 - 8xyz = 0",
    keys: "place=inf",
    note: "On the 3-covering the same generator has five digits.",
};

pub const MORDELL_4: Example = Example {
    name: "$y^2 = x^3 + 7823$, degree 4",
    model: "2x1x2 + x1x3 + x1x4 + x2x4 + x3^2 - 2x4^2 = 0,\n\
            x1^2 + x1x3 - x1x4 + 2x2^2 - x2x3 + 2x2x4 - x3^2 - x3x4 + x4^2 = 0",
    keys: "place=inf",
    note: "On the 4-covering it is $(116 : 207 : 474 : −332)$.",
};

pub const TWIST: Example = Example {
    name: "Fisher–Sills Example 5.2, $C_4$",
    model: "3x1^2 + 17x1x2 + x1x3 + 7x1x4 - 5x2^2 + 11x2x3 + 6x2x4 + 5x3^2 + 9x4^2 = 0,\n\
            10x1^2 + 7x1x2 - x1x3 - x1x4 + 4x2^2 - x2x3 - 13x2x4 + 14x3^2 - 30x3x4 + 18x4^2 = 0",
    keys: "place=2351",
    note: "Far from the special classes at 5 and at 2351, so its points are needlessly large.",
};

pub const TWIST_MOVED: Example = Example {
    name: "Fisher–Sills Example 5.2, $C_4″$",
    model: "2x1^2 + 4x1x2 + 10x1x3 + 3x1x4 - 3x2^2 - 2x2x3 - 6x2x4 - 5x3^2 - 10x3x4 - 21x4^2 = 0,\n\
            14x1^2 + x1x2 + 11x1x3 - 11x1x4 + 2x2^2 + 25x2x3 + 15x2x4 - 2x3^2 - 24x3x4 + 12x4^2 = 0",
    keys: "place=2351",
    note: "The same curve on a better model: the lower bound has dropped by more than 10.",
};

pub const SELMER: Example = Example {
    name: "Selmer’s cubic",
    model: "3x^3 + 4y^3 + 5z^3 = 0",
    keys: "place=3",
    note: "It has points over every completion of $ℚ$, and none over $ℚ$.",
};

pub const CRITICAL: Example = Example {
    name: "A critical cubic",
    model: "x^3 + 7y^3 + 49z^3 = 0",
    keys: "place=7",
    note: "It is minimal at 7 although its level is positive, and so it has no 7-adic point.",
};

pub const PENTAGON: Example = Example {
    name: "$I_5$",
    model: "x1x4 - x3^2 - 2x4^2 = 0,\n\
            x1x3 + 238x1x4 - x2^2 - x2x3 - 238x3^2 + 7x3x4 + 237x4^2 = 0",
    keys: "place=2",
    note: "A pentagon, whose sides 14 classes show in 14 ways.",
};

pub const MORDELL_6: Example = Example {
    name: "$y^2 = x^3 + 7823$, degree 6",
    model: MORDELL_2.model,
    keys: "tab=tower&other=x^3 + y^3 + z^3 + x^2y - 4x^2z - 5y^2z + 8xz^2 - 7yz^2 - 8xyz = 0",
    note: "The 2-covering and the 3-covering make a 6-covering, on which the generator is tiny.",
};

pub const FISHER_6: Example = Example {
    name: "Fisher §7.1, by 6-descent",
    model: "y^2 = 138546x^4 + 225978x^3z + 435649x^2z^2 + 3884xz^3 + 183499z^4",
    keys: "tab=tower&other=54x^3 - 84y^3 - 258z^3 + 144x^2y + 87x^2z - 350xy^2 + 71y^2z - 1656xz^2 - 986yz^2 \
           - 388xyz = 0",
    note: "A generator of canonical height 308.94, from a quartic and a cubic.",
};

pub const FISHER_12: Example = Example {
    name: "Fisher §7.2, by 12-descent",
    model: "13x^3 - 87y^3 - 142z^3 + 17x^2y + 28x^2z + 77xy^2 - 187y^2z - 35xz^2 - 30yz^2 - 118xyz = 0",
    keys: "tab=tower&other=x1^2 + 3x1x2 + 13x1x4 - 2x2^2 - 2x2x3 + x2x4 - 6x3^2 - 9x3x4 + 7x4^2 = 0,\n\
           3x1^2 - 6x1x2 + 5x1x3 - 14x1x4 + 8x2^2 - 7x2x3 - 2x2x4 + 5x3^2 + 6x4^2 = 0",
    note: "A generator of canonical height 651.86, found on a curve cut out by 54 quadrics.",
};

pub const TOWERS: &[Example] = &[MORDELL_6, FISHER_6, FISHER_12];

/// Elliptic curves: a name, an equation and some points. The first is the one that an address without a curve means.
pub const CURVES: &[(&str, &str, &str)] = &[
    ("120267g1", "y^2 + y = x^3 - 41079x - 2440008", "-106, 850; -157, 373"),
    ("389a1, of rank 2", "y^2 + y = x^3 + x^2 - 2x", "0, 0; 1, 0"),
    ("5077a1, of rank 3", "y^2 + y = x^3 - 7x + 6", "0, 2; 1, 0; 2, 0"),
    ("571a1, with coverings that have no point", "y^2 + y = x^3 - x^2 - 929x - 10595", ""),
    ("Congruent number 5", "y^2 = x^3 - 25x", "-4, 6"),
];

/// The gallery, by heading.
pub const SHELVES: &[(&str, &[Example])] = &[
    ("From the papers", PAPERS),
    ("Famous curves", FAMOUS),
    ("Large generators", LARGE),
    ("Every Kodaira type", KODAIRA),
];

const PAPERS: &[Example] = &[
    QUARTIC,
    CUBIC,
    FIRST,
    TWIST,
    Example {
        name: "Fisher–Sills Example 5.2, $C_4′$",
        model: "3x1^2 + 3x1x2 + 4x1x3 + 6x1x4 + 3x2^2 - 3x2x3 + 2x2x4 + 6x3^2 - 28x3x4 + 11x4^2 = 0,\n\
                4x1^2 + x1x2 - 7x1x3 + 9x1x4 - 4x2^2 - 8x2x3 + 38x2x4 + 31x3^2 + 14x3x4 + 16x4^2 = 0",
        keys: "place=2351",
        note: "Special at 5, and at one of the two special classes at 2351.",
    },
    TWIST_MOVED,
    Example {
        name: "Cremona–Fisher–Stoll §7A",
        model: "27089x^3 + 2142y^3 + 291938z^3 + 10008x^2y - 127341x^2z + 92937xy^2 + 104736y^2z \
                + 21093xz^2 - 71172yz^2 - 2655xyz = 0",
        keys: "place=2",
        note: "Of level 1 at 3 and at 503. Replay its minimisation under Steps.",
    },
    Example {
        name: "Cremona–Fisher–Stoll §7B",
        model: "-x1^2 + 22x1x2 - 132x1x3 + 792x1x4 - 66x2^2 + 792x2x3 - 5040x2x4 - 2520x3^2 \
                + 32670x3x4 - 105786x4^2 = 0,\n\
                -x1^2 - 6x1x2 + 66x1x3 - 396x1x4 + 33x2^2 - 396x2x3 + 2376x2x4 \
                + 1188x3^2 - 15120x3x4 + 49005x4^2 = 0",
        keys: "place=2",
        note: "An element of order 4 in the Tate–Shafarevich group, whose coefficients shrink to one digit.",
    },
    Example {
        name: "Sills §2.7, 600a6",
        model: "y^2 + (2xz + 2z^2)y = 24x^4 - 116x^2z^2 - 2xz^3 - 26z^4",
        keys: "place=5",
        note: "Types $II^∗$ and $I_8^∗$ on one quartic.",
    },
    Example {
        name: "Sills §2.7, 897d1",
        model: "y^2 + xzy = -53x^4 + 486x^3z + 531x^2z^2 + 486xz^3 - 53z^4",
        keys: "place=3",
        note: "Two long cycles, at 3 and at 13, make the interval wide.",
    },
    Example {
        name: "Sills §2.7, 988b1",
        model: "y^2 + x^2y = 268x^4 - 965x^3z + 1530x^2z^2 - 292xz^3 - 127z^4",
        keys: "place=19",
        note: "Thirteen rational components at 19, each with its own distance.",
    },
];

const FAMOUS: &[Example] = &[
    SELMER,
    Example {
        name: "Lind–Reichardt",
        model: "2y^2 = x^4 - 17z^4",
        keys: "place=17",
        note: "The first curve of genus one known to fail the Hasse principle.",
    },
    MORDELL_2,
    MORDELL_3,
    MORDELL_4,
    Example {
        name: "The taxicab cubic",
        model: "x^3 + y^3 = 1729z^3",
        keys: "place=7",
        note: "At 7 it is three lines through a point. Its rational points include $(1 : 12 : 1)$ and $(9 : 10 : \
            1)$.",
    },
    CRITICAL,
    Example {
        name: "No real point",
        model: "x1^2 + x2^2 + x3^2 = 0,\n\
                x1x2 + x4^2 = 0",
        keys: "place=inf",
        note: "The first quadric leaves one real point, and that misses the second.",
    },
];

const LARGE: &[Example] = &[
    Example {
        name: "Fisher–Sills Example 5.2, solved",
        model: TWIST.model,
        keys: "tab=plan&expect=182.01408&search=1",
        note: "The planner moves to two better models, finds the point there, and proves that it is no multiple.",
    },
    MORDELL_6,
    FISHER_6,
    FISHER_12,
];

const KODAIRA: &[Example] = &[
    Example {
        name: "$I_0$",
        model: "7y^3 - 6z^3 + 12x^2y - 9x^2z + 9xy^2 + 10y^2z - 17yz^2 - 12xyz = 0",
        keys: "place=5",
        note: "Good reduction: a smooth curve, one class and no contribution.",
    },
    Example {
        name: "$I_1$",
        model: "7y^3 - 6z^3 + 12x^2y - 9x^2z + 9xy^2 + 10y^2z - 17yz^2 - 12xyz = 0",
        keys: "place=23",
        note: "A node that is a regular point, so again there is one class.",
    },
    Example {
        name: "$I_2$",
        model: "x1^2 + x1x3 + 2x1x4 + x2^2 - x2x3 - 3x2x4 + x3^2 + x3x4 + x4^2 = 0,\n\
                -x1^2 + 4x2x3 - 3x2x4 + 3x3^2 - 5x3x4 - 2x4^2 = 0",
        keys: "place=2",
        note: "Two components share the degree 4 in three ways.",
    },
    PENTAGON,
    Example {
        name: "$I_{12}$",
        model: "x1x3 + x1x4 + x2x3 - x2x4 - x3x4 = 0,\n\
                -2x1x2 + x2x3 + 2x2x4 + 4x3^2 + x3x4 - 4x4^2 = 0",
        keys: "place=2",
        note: "116 classes. It opens as a skeleton; ask for the whole graph and turn it in three dimensions.",
    },
    Example {
        name: "$II$",
        model: "x^3 + y^3 + z^3 + x^2y - 4x^2z - 5y^2z + 8xz^2 - 7yz^2 - 8xyz = 0",
        keys: "place=7823",
        note: "A cusp that is a regular point.",
    },
    Example {
        name: "$III$",
        model: "-x1x4 + x2^2 - 5x2x3 - x2x4 - 4x3^2 - 3x3x4 - x4^2 = 0,\n\
                x1x2 + x1x3 + x1x4 + 3x2x3 + 3x2x4 + x3^2 - 13x3x4 - 5x4^2 = 0",
        keys: "place=5",
        note: "Two components that touch.",
    },
    Example {
        name: "$IV$",
        model: "x1x2 - x1x3 - x3^2 = 0,\n\
                x1x3 - x2^2 - 2x2x3 + x2x4 + 2x3x4 - 3x4^2 = 0",
        keys: "place=3",
        note: "Three components through one point.",
    },
    Example {
        name: "$I_0^∗$",
        model: "x1x3 + x1x4 + x2^2 + 10x2x3 - x2x4 + 4x3^2 + 2x3x4 + 2x4^2 = 0,\n\
                x1x4 + x2^2 + 4x2x3 - 13x2x4 + x3^2 - 5x3x4 - x4^2 = 0",
        keys: "place=5",
        note: "Four arms on a double component, and 16 classes.",
    },
    Example {
        name: "$I_1^∗$",
        model: "x1x4 - x2x3 = 0,\n\
                -x1x2 + x1x3 + x1x4 + x2x3 - 2x2x4 + 4x3^2 - 2x3x4 - 8x4^2 = 0",
        keys: "place=2",
        note: "The double component has grown into a chain of two.",
    },
    Example {
        name: "$I_3^∗$",
        model: "-x1x4 - 3x2x3 + 3x2x4 + 15x3^2 + 15x3x4 + 75x4^2 = 0,\n\
                -x1x3 - 6x1x4 - x2^2 - 25x2x3 + 25x2x4 + 81x3^2 - 182x3x4 + 12x4^2 = 0",
        keys: "place=2",
        note: "A longer chain, which the classes walk along.",
    },
    Example {
        name: "$IV^∗$",
        model: "x1x3 + x2^2 + x2x3 + 2x2x4 + 4x3x4 + x4^2 = 0,\n\
                x1x2 - x1x3 - 2x2^2 - 7x2x4 - 10x3^2 - 3x3x4 + 17x4^2 = 0",
        keys: "place=5",
        note: "Three arms about a triple component.",
    },
    Example {
        name: "$III^∗$",
        model: "x1x2 + x1x3 - x1x4 + x2x3 - x2x4 - x3^2 - x4^2 = 0,\n\
                -x1^2 - 2x1x2 - 3x1x3 - 3x2^2 + 2x2x3 + 2x2x4 + x3^2 + 5x3x4 - 5x4^2 = 0",
        keys: "place=2",
        note: "Two components of multiplicity one, at the ends of a long chain.",
    },
    Example {
        name: "$II^∗$",
        model: "x2x4 + x3^2 - x3x4 + 3x4^2 = 0,\n\
                x1^2 - 3x2^2 + x2x3 + x2x4 - 2x4^2 = 0",
        keys: "place=2",
        note: "Ten classes, though the Tamagawa number is 1.",
    },
];

/// A sample of each way to write a model.
pub const NOTATIONS: &[(&str, &str)] = &[
    ("A quartic", "2y^2 = x^4 - 17"),
    ("A cubic", "u³ + v³ = 1729w³"),
    ("Two quadrics", "x^2 + y^2 = z^2, x^2 + 6y^2 = w^2"),
    ("LaTeX", r"$\frac{3}{5}x^{3} + \frac{4}{5}y^{3} + z^{3} = 0$"),
    ("Magma", "GenusOneModel(3, [1, 1, 1, 0, 0, 0, 0, 0, 0, 5])"),
    ("Coefficients", "[0, 0, 1, -5, -171, 78, 216, -106]"),
];
