//! Text to models, and models to text.
