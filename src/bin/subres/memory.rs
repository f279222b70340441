//! The default limit on memory, from what Linux says this process can have.

use std::path::{Path, PathBuf};

use subresultant::Limit;

/// The library's default, or less where the system would end the process before it got there.
pub fn default_mebibytes() -> u64 {
    usable_bytes(&|path| std::fs::read_to_string(path).ok()) >> 20
}

fn usable_bytes(read: &dyn Fn(&Path) -> Option<String>) -> u64 {
    let number_after = |path: &Path, label: &str| {
        let text = read(path)?;
        let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
        rest.split_whitespace().next()?.parse::<u64>().ok()
    };
    let address_space = number_after("/proc/self/limits".as_ref(), "Max address space");
    let machine =
        number_after("/proc/meminfo".as_ref(), "MemTotal:").map(|kib| kib.saturating_mul(1024));
    let groups = read("/proc/self/cgroup".as_ref()).unwrap_or_default();
    let containers =
        groups.lines().flat_map(limit_files).filter_map(|path| number_after(&path, ""));
    // Memory is checked only now and then, so there must be room to spare, and more for mappings.
    let physical = containers.chain(machine).map(|bytes| bytes / 4 * 3);
    physical
        .chain(address_space.map(|bytes| bytes / 2))
        .fold(Limit::Memory.default_value(), u64::min)
}

/// The files that limit a control group such as `0::/a/b` or `4:memory:/a/b`, and the groups above it.
fn limit_files(line: &str) -> Vec<PathBuf> {
    let (root, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
        [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
        [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
        _ => return Vec::new(),
    };
    let groups = Path::new(group.trim_start_matches('/')).ancestors();
    groups.map(|group| Path::new(root).join(group).join(file)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mebibytes(files: &[(&str, &str)]) -> u64 {
        let find = |path: &Path| files.iter().find(|file| Path::new(file.0) == path);
        usable_bytes(&|path| find(path).map(|file| file.1.to_owned())) >> 20
    }

    #[test]
    fn the_least_of_machine_container_and_address_space_decides() {
        let machine = ("/proc/meminfo", "MemTotal:  4194304 kB\nMemFree: 1 kB");
        assert_eq!((mebibytes(&[]), mebibytes(&[machine])), (8192, 3072));
        let own = "/sys/fs/cgroup/a/b/memory.max";
        let above = "/sys/fs/cgroup/a/memory.max";
        let group = ("/proc/self/cgroup", "0::/a/b");
        assert_eq!(mebibytes(&[machine, group, (own, "max"), (above, "1073741824")]), 768);
        let old = ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "536870912");
        assert_eq!(mebibytes(&[("/proc/self/cgroup", "5:cpu:/\n4:memory:/docker/1"), old]), 384);
        let limits = ("/proc/self/limits", "Max address space  2147483648  unlimited  bytes");
        assert_eq!(mebibytes(&[machine, limits]), 1024);
    }
}
