//! Files to typed columns, as people really save them.
