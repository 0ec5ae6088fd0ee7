//! The reference pages, made from the function table and the bundled models.

pub mod library;
