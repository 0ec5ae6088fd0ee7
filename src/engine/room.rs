//! Refuses, before it starts, a run that would not fit in memory.

use std::fs;

use super::{Instance, Options};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::thousands;
use crate::ir::{DimId, NodeId};

pub const CELL_BYTES: f64 = 8.0;

/// So little always fits, and the system is not asked.
const LITTLE: f64 = (1u64 << 26) as f64;

/// What is taken to be free where the system does not say.
const ASSUMED_FREE: f64 = (1u64 << 35) as f64;

/// Something that takes memory.
#[derive(Clone, Copy)]
pub struct Need<'a> {
    pub node: NodeId,
    pub dims: &'a [DimId],
    pub bytes: f64,
}

pub fn check(instance: &Instance, peak: f64, largest: Need, options: &Options) -> Result<(), Diagnostic> {
    shortage(peak, options).map_or(Ok(()), |shortage| Err(too_large(instance, largest).note(shortage)))
}

/// What to say if so many more bytes are not to be had.
pub fn shortage(bytes: f64, options: &Options) -> Option<String> {
    let free = options.memory.map_or_else(|| if bytes > LITTLE { free_bytes() } else { LITTLE }, |bytes| bytes as f64);
    (bytes > free).then(|| format!("the run needs {} of memory, and {} is free", spell_bytes(bytes), spell_bytes(free)))
}

pub fn too_large(instance: &Instance, need: Need) -> Diagnostic {
    let (program, node) = (&instance.program, &instance.program[need.node]);
    let name = match node.within.map(|value| &program[value]) {
        Some(value) if program[value.node].shape.len() >= need.dims.len() => format!("`{}`", value.name),
        Some(value) => format!("part of `{}`", value.name),
        None => "a value".to_owned(),
    };
    let named = need.dims.iter().filter(|dim| dim.index() < program.dimensions.len());
    let shape: Vec<_> =
        named.map(|&dim| format!("{} ({})", program[dim].name, thousands(instance.length(dim)))).collect();
    let shape = if shape.is_empty() { String::new() } else { format!("it runs along {}, and ", shape.join(" by ")) };
    Diagnostic::error(format!("{name} does not fit in memory: {shape}takes {}", spell_bytes(need.bytes)))
        .at(&node.span)
        .hint("if it should not have one of these dimensions, look for a missing `over` or subscript")
        .hint("a value that is only summed need not be kept: ask for the totals with `--only`")
}

fn spell_bytes(bytes: f64) -> String {
    let units = [("PB", 1e15), ("TB", 1e12), ("GB", 1e9), ("MB", 1e6)];
    let (unit, size) = units.into_iter().find(|&(_, size)| bytes >= size).unwrap_or(("kB", 1e3));
    format!("{:.1} {unit}", bytes / size)
}

/// The least that the machine, a container or a cap on the process allows, on systems that publish them as files.
fn free_bytes() -> f64 {
    let number_after = |path: &str, name: &str| {
        let text = fs::read_to_string(path).ok()?;
        text.lines().find_map(|line| line.strip_prefix(name))?.split_whitespace().next()?.parse::<f64>().ok()
    };
    let used = |name| number_after("/proc/self/status", name).unwrap_or(0.0) * 1024.0;
    let limits = [
        number_after("/proc/meminfo", "MemAvailable:").map(|kilobytes| kilobytes * 1024.0),
        number_after("/sys/fs/cgroup/memory.max", "").map(|bytes| bytes - used("VmRSS:")),
        number_after("/proc/self/limits", "Max address space").map(|bytes| bytes - used("VmSize:")),
    ];
    limits.into_iter().flatten().reduce(f64::min).unwrap_or(ASSUMED_FREE).max(0.0)
}
