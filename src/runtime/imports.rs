//! Changes which function a loaded ELF library calls, for that library alone.
//!
//! A library calls each function that it imports through a slot in its own data, which the dynamic
//! linker fills as its relocations say. This is written for glibc on 64-bit processors.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::io::{Error, Result};
use std::ptr::with_exposed_provenance as pointer;
use std::sync::atomic::{AtomicUsize, Ordering};

use libc::{Elf64_Phdr, Elf64_Sym, PT_DYNAMIC, PT_GNU_RELRO, PT_LOAD, dl_phdr_info};

const DT_NULL: usize = 0;
const DT_PLTRELSZ: usize = 2;
const DT_STRTAB: usize = 5;
const DT_SYMTAB: usize = 6;
const DT_RELA: usize = 7;
const DT_RELASZ: usize = 8;
const DT_JMPREL: usize = 23;

/// `Elf64_Rela`.
#[repr(C)]
struct Relocation {
    offset: usize,
    symbol_and_kind: usize,
    addend: isize,
}

/// A library in memory.
struct Library<'a> {
    base: usize,
    segments: &'a [Elf64_Phdr],
}

/// Makes the library that holds the address `within` call `replacement` in place of `name`.
///
/// # Safety
/// `replacement` has the signature of that function, and stays loaded as long as the library.
pub unsafe fn redirect(within: *const (), name: &CStr, replacement: *const ()) -> Result<()> {
    let (within, replacement) = (within.addr(), replacement.expose_provenance());
    let mut outcome = Err(Error::other("it is not loaded"));
    for_each_library(&mut |library| {
        if library.segments_of(PT_LOAD).any(|segment| segment.contains(&within)) {
            let slots = library.slots(name);
            outcome = match slots.is_empty() {
                true => Err(Error::other(format!("it does not import {name:?}"))),
                // SAFETY: these are the function's slots, and the rest is the caller's promise.
                false => slots.iter().try_for_each(|&at| unsafe { library.fill(at, replacement) }),
            };
        }
    });
    outcome
}

/// glibc holds a lock meanwhile, so no library goes away, and two copies of ncfrs take turns.
fn for_each_library(mut visit: &mut dyn FnMut(Library)) {
    unsafe extern "C" fn next(library: *mut dl_phdr_info, _: usize, visit: *mut c_void) -> c_int {
        // SAFETY: glibc describes a loaded library, and hands back the pointer that it got below.
        unsafe {
            let dl_phdr_info { dlpi_addr, dlpi_phdr, dlpi_phnum, .. } = *library;
            let segments = std::slice::from_raw_parts(dlpi_phdr, dlpi_phnum.into());
            let visit = &mut *visit.cast::<&mut dyn FnMut(Library)>();
            visit(Library { base: dlpi_addr as usize, segments });
        }
        0
    }
    // SAFETY: `next` takes the pointer for what it is, and only during this call.
    unsafe { libc::dl_iterate_phdr(Some(next), (&raw mut visit).cast()) };
}

impl Library<'_> {
    fn segments_of(&self, kind: u32) -> impl Iterator<Item = std::ops::Range<usize>> {
        self.segments.iter().filter(move |segment| segment.p_type == kind).map(|segment| {
            let start = self.base.wrapping_add(segment.p_vaddr as usize);
            start..start + segment.p_memsz as usize
        })
    }

    /// An entry of the dynamic section.
    fn value(&self, tag: usize) -> Option<usize> {
        let section = self.segments_of(PT_DYNAMIC).next()?;
        let count = section.len() / size_of::<[usize; 2]>();
        // SAFETY: the section is mapped, and is a list of tags with their values.
        let entries: &[[usize; 2]] =
            unsafe { std::slice::from_raw_parts(pointer(section.start), count) };
        let mut entries = entries.iter().take_while(|entry| entry[0] != DT_NULL);
        entries.find(|entry| entry[0] == tag).map(|entry| entry[1])
    }

    /// glibc has added the base to such an entry already, unless the section is read-only.
    fn address(&self, tag: usize) -> Option<usize> {
        self.value(tag).map(|value| if value < self.base { self.base + value } else { value })
    }

    /// The addresses at which it keeps the address of an imported function.
    fn slots(&self, name: &CStr) -> Vec<usize> {
        let (Some(symbols), Some(names)) = (self.address(DT_SYMTAB), self.address(DT_STRTAB))
        else {
            return Vec::new();
        };
        let table = |(start, bytes)| {
            let (start, count) =
                (self.address(start)?, self.value(bytes)? / size_of::<Relocation>());
            // SAFETY: the dynamic linker has read this table, which stays mapped.
            Some(unsafe { std::slice::from_raw_parts(pointer::<Relocation>(start), count) })
        };
        let is_wanted = |relocation: &&Relocation| {
            // SAFETY: a relocation names an entry of the symbol table, and that one a string.
            unsafe {
                let symbol = &*pointer::<Elf64_Sym>(symbols).add(relocation.symbol_and_kind >> 32);
                CStr::from_ptr(pointer::<c_char>(names).add(symbol.st_name as usize)) == name
            }
        };
        let tables = [(DT_JMPREL, DT_PLTRELSZ), (DT_RELA, DT_RELASZ)].into_iter().filter_map(table);
        tables.flatten().filter(is_wanted).map(|found| self.base + found.offset).collect()
    }

    /// # Safety
    /// `slot` is one of [`Self::slots`], and `function` may be called in place of what it holds.
    unsafe fn fill(&self, slot: usize, function: usize) -> Result<()> {
        // SAFETY: it only reads a constant.
        let page_bytes = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        let page_of = |address: usize| address - address % page_bytes;
        // After linking, glibc makes these pages read-only.
        let is_read_only = (self.segments_of(PT_GNU_RELRO))
            .any(|segment| (page_of(segment.start)..page_of(segment.end)).contains(&slot));
        let protect = |access| {
            let page = pointer::<c_void>(page_of(slot)).cast_mut();
            // SAFETY: the page holds the library's data, and stays readable.
            match is_read_only && unsafe { libc::mprotect(page, page_bytes, access) } != 0 {
                true => Err(Error::last_os_error()),
                false => Ok(()),
            }
        };
        protect(libc::PROT_READ | libc::PROT_WRITE)?;
        // SAFETY: the slot is an aligned, writable word. Other threads call the old or the new one.
        unsafe { AtomicUsize::from_ptr(pointer::<usize>(slot).cast_mut()) }
            .store(function, Ordering::Release);
        protect(libc::PROT_READ)
    }
}
