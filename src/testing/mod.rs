//! Tests that cross several stages and need their insides.
