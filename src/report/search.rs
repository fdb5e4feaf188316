//! The `search` request.

use super::{Error, ErrorKind};
use crate::search::SearchError;

impl From<SearchError> for Error {
    fn from(error: SearchError) -> Self {
        let kind = match error {
            SearchError::Height { .. } | SearchError::Degree { .. } | SearchError::Precision => ErrorKind::Limit,
            SearchError::Singular => ErrorKind::Singular,
            SearchError::Stopped(_) => ErrorKind::Stopped,
        };
        Self::new(kind, error)
    }
}
