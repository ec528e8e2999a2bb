//! Requests, and replacing the model.
