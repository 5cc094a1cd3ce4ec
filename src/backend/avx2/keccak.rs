//! Keccak-f\[1600\] in general registers, with BMI's `andn` and `rorx`.
//!
//! It is assembly because the compiler spills, and then needs a fifth more instructions.

use core::arch::asm;

use super::Avx2;
use crate::backend::keccak::{Permutation, ROUND_CONSTANTS};

impl Permutation for Avx2 {
    #[inline(never)]
    fn permute(state: &mut [u64; 25]) {
        let constants: &'static [u64; 24] = &ROUND_CONSTANTS;
        let constants = constants.as_ptr_range();
        // SAFETY: the processor has BMI1 and BMI2. The code reads the constants, changes only the
        // state, the stack below it and the listed registers, and restores `rbx`, `rbp` and `rsp`.
        unsafe {
            asm!(
                // Adds a plane to θ's five column sums, which each round leaves for the next.
                ".macro lgs_add_plane from, y",
                r"xor r14, [\from + 40*\y]",
                r"xor rbx, [\from + 40*\y + 8]",
                r"xor rbp, [\from + 40*\y + 16]",
                r"xor rdx, [\from + 40*\y + 24]",
                r"xor rsi, [\from + 40*\y + 32]",
                ".endm",
                ".macro lgs_theta out, left, right",
                r"rorx \out, \right, 63",
                r"xor \out, \left",
                ".endm",
                // θ, ρ and π of one lane. The last plane overwrites θ's registers.
                ".macro lgs_word out, from, index, theta, rotation",
                r".ifnc \out,\theta",
                r"mov \out, [\from + 8*\index]",
                r"xor \out, \theta",
                ".else",
                r"xor \out, [\from + 8*\index]",
                ".endif",
                r".if \rotation",
                r"rol \out, \rotation",
                ".endif",
                ".endm",
                ".macro lgs_words from, a, b, c, d, e, i0, t0, r0, i1, t1, r1, i2, t2, r2, i3, t3, r3, i4, t4, r4",
                r"lgs_word \a, \from, \i0, \t0, \r0",
                r"lgs_word \b, \from, \i1, \t1, \r1",
                r"lgs_word \c, \from, \i2, \t2, \r2",
                r"lgs_word \d, \from, \i3, \t3, \r3",
                r"lgs_word \e, \from, \i4, \t4, \r4",
                ".endm",
                // χ of one lane, and ι for the first. Results go through the sums' registers, so the
                // fourth plane stays there to start them, and the last one is added at once.
                ".macro lgs_chi sum, to, index, a, b, c",
                r".if \index < 20",
                r"andn \sum, \b, \c",
                r"xor \sum, \a",
                r".if \index == 0",
                r"xor \sum, [r15]",
                ".endif",
                r"mov [\to + 8*\index], \sum",
                ".else",
                r"andn rax, \b, \c",
                r"xor rax, \a",
                r"mov [\to + 8*\index], rax",
                r"xor \sum, rax",
                ".endif",
                ".endm",
                ".macro lgs_chi_plane to, y, a, b, c, d, e",
                r"lgs_chi r14, \to, (5*\y), \a, \b, \c",
                r"lgs_chi rbx, \to, (5*\y+1), \b, \c, \d",
                r"lgs_chi rbp, \to, (5*\y+2), \c, \d, \e",
                r"lgs_chi rdx, \to, (5*\y+3), \d, \e, \a",
                r"lgs_chi rsi, \to, (5*\y+4), \e, \a, \b",
                ".endm",
                ".macro lgs_plane from, to, y, lanes:vararg",
                r"lgs_words \from, rax, rcx, rdx, rsi, r13, \lanes",
                r"lgs_chi_plane \to, \y, rax, rcx, rdx, rsi, r13",
                ".endm",
                ".macro lgs_round from, to",
                "lgs_theta r8, rsi, rbx",
                "lgs_theta r9, r14, rbp",
                "lgs_theta r10, rbx, rdx",
                "lgs_theta r11, rbp, rsi",
                "lgs_theta r12, rdx, r14",
                // For each lane of a plane: where it comes from, that column's sum, and its rotation.
                r"lgs_plane \from, \to, 0,  0, r8, 0,    6, r9, 44,   12, r10, 43,  18, r11, 21,  24, r12, 14",
                r"lgs_plane \from, \to, 1,  3, r11, 28,  9, r12, 20,  10, r8, 3,    16, r9, 45,   22, r10, 61",
                r"lgs_plane \from, \to, 2,  1, r9, 1,    7, r10, 6,   13, r11, 25,  19, r12, 8,   20, r8, 18",
                r"lgs_plane \from, \to, 3,  4, r12, 27,  5, r8, 36,   11, r9, 10,   17, r10, 15,  23, r11, 56",
                r"lgs_words \from, r10, r11, r12, r8, r9,  2, r10, 62,  8, r11, 55,  14, r12, 39,  15, r8, 41,  21, r9, 2",
                ".irp y, 0, 1, 2",
                r"lgs_add_plane \to, \y",
                ".endr",
                r"lgs_chi_plane \to, 4, r10, r11, r12, r8, r9",
                "add r15, 8",
                ".endm",

                // Rounds go from the state to a copy on the stack, and back.
                "push rbx",
                "push rbp",
                "push rax",
                "sub rsp, 200",
                ".irp sum, r14, rbx, rbp, rdx, rsi",
                r"xor \sum, \sum",
                ".endr",
                ".irp y, 0, 1, 2, 3, 4",
                r"lgs_add_plane rdi, \y",
                ".endr",
                "2:",
                "lgs_round rdi, rsp",
                "lgs_round rsp, rdi",
                "cmp r15, [rsp + 200]",
                "jne 2b",
                "add rsp, 208",
                "pop rbp",
                "pop rbx",
                ".irp name, add_plane, theta, lane, lanes, chi, chi_plane, plane, round",
                r".purgem lgs_\name",
                ".endr",
                in("rdi") state.as_mut_ptr(),
                inout("r15") constants.start => _,
                inout("rax") constants.end => _,
                out("rcx") _, out("rdx") _, out("rsi") _, out("r8") _, out("r9") _, out("r10") _,
                out("r11") _, out("r12") _, out("r13") _, out("r14") _,
            );
        }
    }
}
