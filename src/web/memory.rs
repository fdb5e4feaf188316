//! What the browser remembers between visits. Where storage is denied, nothing is.

use serde::{Deserialize, Serialize};

use super::browser::window;

/// The last part is the format's version: another format takes another name, and leaves this one readable.
const NAME: &str = "tamagawa.memory.1";
const MODELS: usize = 12;
const LONGEST_MODEL: usize = 20_000;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Memory {
    /// The texts of recent models, the latest first.
    pub models: Vec<String>,
    pub theme: Option<String>,
}

impl Memory {
    pub fn load() -> Self {
        storage().and_then(|storage| serde_json::from_str(&storage.get_item(NAME).ok()??).ok()).unwrap_or_default()
    }

    pub fn change(change: impl FnOnce(&mut Self)) {
        let mut memory = Self::load();
        change(&mut memory);
        if let (Some(storage), Ok(json)) = (storage(), serde_json::to_string(&memory)) {
            let _ = storage.set_item(NAME, &json);
        }
    }

    pub fn remember(&mut self, model: &str) {
        if model.len() <= LONGEST_MODEL {
            self.models.retain(|other| other != model);
            self.models.insert(0, model.to_owned());
            self.models.truncate(MODELS);
        }
    }
}

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_is_read_and_the_latest_model_comes_first() {
        let mut memory: Memory = serde_json::from_str(r#"{"models":["a","b"],"theme":"dark"}"#).unwrap();
        memory.remember("b");
        assert_eq!(memory, Memory { models: vec!["b".into(), "a".into()], theme: Some("dark".into()) });
        (0..20).for_each(|i| memory.remember(&i.to_string()));
        assert_eq!((memory.models.len(), memory.models[0].as_str()), (MODELS, "19"));
    }
}
