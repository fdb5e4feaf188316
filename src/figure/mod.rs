//! Reports to pictures, with no browser.
