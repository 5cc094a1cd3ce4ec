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
        // state, the stack below it and the listed registers, and restores the stack pointer.
        unsafe {
            asm!(
                // A round finds the last plane in rax, rcx, rdx, rsi and r13, and adds the others to
                // it. What θ adds to each column then goes to r8 to r12.
                ".macro lgs_column sum, from, x",
                ".irp y, 0, 1, 2, 3",
                r"xor \sum, [\from + 8*\x + 40*\y]",
                ".endr",
                ".endm",
                ".macro lgs_theta out, left, right",
                r"rorx \out, \right, 63",
                r"xor \out, \left",
                ".endm",
                // θ, ρ and π of one word.
                ".macro lgs_word out, from, index, theta, rotation",
                r"mov \out, [\from + 8*\index]",
                r"xor \out, \theta",
                r".if \rotation",
                r"rol \out, \rotation",
                ".endif",
                ".endm",
                // χ of one word, and ι for the first.
                ".macro lgs_chi out, to, index, a, b, c",
                r"andn \out, \b, \c",
                r"xor \out, \a",
                r".if \index == 0",
                r"xor \out, [r15]",
                ".endif",
                r"mov [\to + 8*\index], \out",
                ".endm",
                ".macro lgs_plane from, to, y, i0, t0, r0, i1, t1, r1, i2, t2, r2, i3, t3, r3, i4, t4, r4",
                r"lgs_word rax, \from, \i0, \t0, \r0",
                r"lgs_word rcx, \from, \i1, \t1, \r1",
                r"lgs_word rdx, \from, \i2, \t2, \r2",
                r"lgs_word rsi, \from, \i3, \t3, \r3",
                r"lgs_word r13, \from, \i4, \t4, \r4",
                r"lgs_chi r14, \to, (5*\y), rax, rcx, rdx",
                r"lgs_chi r14, \to, (5*\y+1), rcx, rdx, rsi",
                r"lgs_chi r14, \to, (5*\y+2), rdx, rsi, r13",
                r"lgs_chi r14, \to, (5*\y+3), rsi, r13, rax",
                r"lgs_chi r14, \to, (5*\y+4), r13, rax, rcx",
                ".endm",
                // The last plane may overwrite θ's registers, and so can stay in its own.
                ".macro lgs_last_word from, index, theta, rotation",
                r"xor \theta, [\from + 8*\index]",
                r"rol \theta, \rotation",
                ".endm",
                ".macro lgs_last_plane from, to, i0, t0, r0, i1, t1, r1, i2, t2, r2, i3, t3, r3, i4, t4, r4",
                r"lgs_last_word \from, \i0, \t0, \r0",
                r"lgs_last_word \from, \i1, \t1, \r1",
                r"lgs_last_word \from, \i2, \t2, \r2",
                r"lgs_last_word \from, \i3, \t3, \r3",
                r"lgs_last_word \from, \i4, \t4, \r4",
                r"lgs_chi rax, \to, 20, \t0, \t1, \t2",
                r"lgs_chi rcx, \to, 21, \t1, \t2, \t3",
                r"lgs_chi rdx, \to, 22, \t2, \t3, \t4",
                r"lgs_chi rsi, \to, 23, \t3, \t4, \t0",
                r"lgs_chi r13, \to, 24, \t4, \t0, \t1",
                ".endm",
                ".macro lgs_round from, to",
                r"lgs_column rax, \from, 0",
                r"lgs_column rcx, \from, 1",
                r"lgs_column rdx, \from, 2",
                r"lgs_column rsi, \from, 3",
                r"lgs_column r13, \from, 4",
                "lgs_theta r8, r13, rcx",
                "lgs_theta r9, rax, rdx",
                "lgs_theta r10, rcx, rsi",
                "lgs_theta r11, rdx, r13",
                "lgs_theta r12, rsi, rax",
                // For each word of a plane: where it comes from, that column's sum, and its rotation.
                r"lgs_plane \from, \to, 0,  0, r8, 0,    6, r9, 44,   12, r10, 43,  18, r11, 21,  24, r12, 14",
                r"lgs_plane \from, \to, 1,  3, r11, 28,  9, r12, 20,  10, r8, 3,    16, r9, 45,   22, r10, 61",
                r"lgs_plane \from, \to, 2,  1, r9, 1,    7, r10, 6,   13, r11, 25,  19, r12, 8,   20, r8, 18",
                r"lgs_plane \from, \to, 3,  4, r12, 27,  5, r8, 36,   11, r9, 10,   17, r10, 15,  23, r11, 56",
                r"lgs_last_plane \from, \to, 2, r10, 62,  8, r11, 55,  14, r12, 39,  15, r8, 41,   21, r9, 2",
                "add r15, 8",
                ".endm",

                // Rounds go from the state to a copy on the stack, and back.
                "push rax",
                "sub rsp, 200",
                "mov rax, [rdi + 8*20]",
                "mov rcx, [rdi + 8*21]",
                "mov rdx, [rdi + 8*22]",
                "mov rsi, [rdi + 8*23]",
                "mov r13, [rdi + 8*24]",
                "2:",
                "lgs_round rdi, rsp",
                "lgs_round rsp, rdi",
                "cmp r15, [rsp + 200]",
                "jne 2b",
                "add rsp, 208",
                ".irp name, column, theta, word, chi, plane, last_word, last_plane, round",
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
