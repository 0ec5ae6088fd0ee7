//! Tests of the program as users run it.

mod api;
mod commands;
mod data;
mod errors;
mod exhibits;
mod fill;
mod harness;
mod html;
mod import;
mod import_books;
mod import_live;
mod language;
mod manual;
mod nothing_lost;
mod numerics;
mod outputs;
mod pitfalls_life;
mod review;
mod review_changes;
mod serve;
mod split;
mod triangles;
mod workbook_file;
mod workbook_formulas;
mod workbook_way_back;
mod workbook_xml;
