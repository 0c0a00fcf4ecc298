//! An allocator that asks Linux for huge pages.

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, but on Linux each block of over 2 MiB lies in huge pages if the system
/// grants them. Work on large automata then spends far less time on page faults.
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: regyard::HugePages = regyard::HugePages;
///
/// let numbers: Vec<u32> = (0..3_000_000).filter(|number| number % 2 == 0).collect();
/// assert_eq!(numbers[1_000_000], 2_000_000);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct HugePages;

#[cfg(not(target_os = "linux"))]
// SAFETY: every call is passed on as it is.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        unsafe { System.realloc(block, layout, new_size) }
    }
}

#[cfg(target_os = "linux")]
mod linux {
    use std::ptr;

    use super::{GlobalAlloc, HugePages, Layout, System};

    const HUGE_PAGE: usize = 2 << 20;
    /// Every mapping starts at a multiple of this.
    const SMALLEST_PAGE: usize = 4 << 10;

    /// The length of the mapping for a block, or `None` if the block is the system allocator's.
    /// Linux starts a mapping at a huge page if its length is a multiple of one.
    #[inline]
    fn mapped_length(size: usize, align: usize) -> Option<usize> {
        (size > HUGE_PAGE && align <= SMALLEST_PAGE).then(|| size.next_multiple_of(HUGE_PAGE))
    }

    /// A new mapping full of zeros, or null.
    #[cold]
    fn map(length: usize) -> *mut u8 {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        // SAFETY: the kernel chooses an unused address, and the advice changes no content.
        unsafe {
            let block = libc::mmap(ptr::null_mut(), length, access, kind, -1, 0);
            if block == libc::MAP_FAILED {
                return ptr::null_mut();
            }
            // Where this is refused, small pages serve as well.
            libc::madvise(block, length, libc::MADV_HUGEPAGE);
            block.cast()
        }
    }

    // SAFETY: a block's layout alone tells where it came from, and callers must give that layout
    // back. So each block is resized and freed by the means that made it.
    unsafe impl GlobalAlloc for HugePages {
        #[inline]
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            match mapped_length(layout.size(), layout.align()) {
                Some(length) => map(length),
                None => unsafe { System.alloc(layout) },
            }
        }

        #[inline]
        unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
            match mapped_length(layout.size(), layout.align()) {
                Some(length) => map(length),
                None => unsafe { System.alloc_zeroed(layout) },
            }
        }

        #[inline]
        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            match mapped_length(layout.size(), layout.align()) {
                Some(length) => _ = unsafe { libc::munmap(block.cast(), length) },
                None => unsafe { System.dealloc(block, layout) },
            }
        }

        unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
            let align = layout.align();
            match (mapped_length(layout.size(), align), mapped_length(new_size, align)) {
                (None, None) => unsafe { System.realloc(block, layout, new_size) },
                (Some(old), Some(new)) => {
                    let moved =
                        unsafe { libc::mremap(block.cast(), old, new, libc::MREMAP_MAYMOVE) };
                    if moved == libc::MAP_FAILED { ptr::null_mut() } else { moved.cast() }
                }
                _ => unsafe {
                    let moved = self.alloc(Layout::from_size_align_unchecked(new_size, align));
                    if !moved.is_null() {
                        ptr::copy_nonoverlapping(block, moved, layout.size().min(new_size));
                        self.dealloc(block, layout);
                    }
                    moved
                },
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MIB: usize = 1 << 20;

    #[test]
    fn a_block_keeps_its_content_through_every_change_of_size() {
        let sizes = [1, 2 * MIB, 2 * MIB + 1, 4 * MIB, 9 * MIB + 5];
        for align in [1, 4096, 1 << 16] {
            for (old, new) in sizes.into_iter().flat_map(|old| sizes.map(|new| (old, new))) {
                let layout = |size| Layout::from_size_align(size, align).unwrap();
                let content = Vec::from_iter((0..old).map(|at| (at % 251) as u8));
                // SAFETY: each block is used within its size, and freed once with its layout.
                unsafe {
                    let block = HugePages.alloc_zeroed(layout(old));
                    let bytes = std::slice::from_raw_parts_mut(block, old);
                    assert!(bytes.iter().all(|&byte| byte == 0));
                    bytes.copy_from_slice(&content);

                    let block = HugePages.realloc(block, layout(old), new);
                    assert!(block.addr().is_multiple_of(align));
                    let kept = old.min(new);
                    assert!(std::slice::from_raw_parts(block, kept) == &content[..kept]);
                    block.add(new - 1).write(1);
                    HugePages.dealloc(block, layout(new));
                }
            }
        }
    }
}
