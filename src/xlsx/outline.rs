//! A workbook's sheets, defined names and tables, without their cells.

use super::xml::{Tags, unescaped};
use super::{Area, Package, Relationship, split_sheet};

#[derive(Debug, Clone, Default)]
pub struct Outline {
    /// The part that this is read from, usually `xl/workbook.xml`, and its relationships.
    pub part: String,
    pub relationships: Vec<Relationship>,
    pub sheets: Vec<Sheet>,
    pub names: Vec<DefinedName>,
    pub tables: Vec<NamedTable>,
    pub has_1904_dates: bool,
    /// Circular references are meant, and solved by iteration.
    pub iterates: bool,
}

#[derive(Debug, Clone)]
pub struct Sheet {
    pub name: String,
    /// `None` for a sheet with no cells, such as a chart.
    pub part: Option<String>,
}

#[derive(Debug, Clone)]
pub struct DefinedName {
    pub name: String,
    /// The sheet that it is local to.
    pub sheet: Option<usize>,
    /// Without `=`.
    pub formula: String,
}

#[derive(Debug, Clone)]
pub struct NamedTable {
    pub name: String,
    pub sheet: usize,
    /// With its header and totals.
    pub area: Area,
    pub header_rows: u32,
    pub total_rows: u32,
    pub columns: Vec<String>,
}

impl Outline {
    pub fn read(package: &mut Package) -> Result<Self, String> {
        let main = package.relationships("")?.into_iter().find(|link| link.kind == "officeDocument");
        let part = main.map(|link| link.target).filter(|part| part.ends_with(".xml"));
        let part = part.ok_or("it is not an .xlsx or .xlsm workbook")?;
        let text = package.required(&part)?;
        let mut outline = Self { relationships: package.relationships(&part)?, part, ..Self::default() };
        let mut tags = Tags::new(&text);
        while let Some(tag) = tags.next()? {
            let name = || tag.get("name").unwrap_or_default().into_owned();
            match tag.name() {
                "workbookPr" => outline.has_1904_dates |= tag.is("date1904"),
                "calcPr" => outline.iterates = tag.is("iterate"),
                "sheet" => {
                    let is_its =
                        |link: &&Relationship| link.kind == "worksheet" && tag.get("id").as_deref() == Some(&link.id);
                    let part = outline.relationships.iter().find(is_its).map(|link| link.target.clone());
                    outline.sheets.push(Sheet { name: name(), part });
                }
                "definedName" => outline.names.push(DefinedName {
                    name: name(),
                    sheet: tag.get("localSheetId").and_then(|sheet| sheet.parse().ok()),
                    formula: unescaped(tags.content(&tag)?).trim().trim_start_matches('=').into(),
                }),
                _ => {}
            }
        }
        if outline.sheets.is_empty() {
            return Err("it is not a workbook".into());
        }
        for (sheet, part) in
            outline.sheets.iter().enumerate().filter_map(|(at, sheet)| Some((at, sheet.part.as_ref()?)))
        {
            for link in package.relationships(part)?.into_iter().filter(|link| link.kind == "table") {
                outline.tables.extend(table(&package.text(&link.target)?.unwrap_or_default(), sheet)?);
            }
        }
        Ok(outline)
    }

    /// Sheet names ignore case.
    pub fn sheet_named(&self, name: &str) -> Option<usize> {
        let name = name.to_lowercase();
        self.sheets.iter().position(|sheet| sheet.name.to_lowercase() == name)
    }

    /// The sheet and cells of a plain reference such as `Paid!$B$2:$K$11`.
    pub fn area_of(&self, reference: &str) -> Option<(usize, Area)> {
        let (sheet, cells) = split_sheet(reference);
        Some((self.sheet_named(&sheet?)?, Area::parse(cells)?))
    }
}

fn table(text: &str, sheet: usize) -> Result<Option<NamedTable>, String> {
    let mut tags = Tags::new(text);
    let Some(root) = tags.next()? else { return Ok(None) };
    let mut columns = Vec::new();
    while let Some(tag) = tags.next()? {
        columns.extend(tag.get("name").filter(|_| tag.name() == "tableColumn").map(String::from));
    }
    let count = |name: &str| root.get(name).and_then(|count| count.parse().ok());
    Ok(root.get("ref").and_then(|area| Area::parse(&area)).map(|area| NamedTable {
        name: root.get("displayName").or_else(|| root.get("name")).unwrap_or_default().into(),
        sheet,
        area,
        header_rows: count("headerRowCount").unwrap_or(1),
        total_rows: count("totalsRowCount").unwrap_or(0),
        columns,
    }))
}
