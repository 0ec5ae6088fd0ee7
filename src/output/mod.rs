//! Results as terminal text, CSV, JSON, Parquet and HTML.
