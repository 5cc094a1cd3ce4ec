//! Keccak-f\[1600\] in general registers, with BMI's `andn` and `rorx`.
//!
//! It is assembly because the compiler spills, and then needs a fifth more instructions. It leaves
//! `rsp`, `rbp` and `rbx` alone, so the compiler's unwind tables hold at each of its instructions.

use core::{arch::asm, mem::offset_of};

use super::Avx2;
use crate::backend::keccak::{Permutation, ROUND_CONSTANTS};

/// All that the assembly reaches through its one pointer. Rounds go from `state` to `copy`, and back.
#[repr(C)]
struct Workspace {
    state: [u64; 25],
    constant: *const u64,
    last_constant: *const u64,
    copy: core::mem::MaybeUninit<[u64; 25]>,
}

impl Permutation for Avx2 {
    #[inline(always)]
    fn permute(state: &mut [u64; 25]) {
        // SAFETY: the processor has AVX2, BMI1 and BMI2.
        unsafe { permute(state) }
    }
}

/// With AVX2, the two copies of the state need no call.
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn permute(state: &mut [u64; 25]) {
    let constants: &'static [u64; 24] = &ROUND_CONSTANTS;
    let (constant, last_constant) = (constants.as_ptr(), &raw const constants[23]);
    let copy = core::mem::MaybeUninit::uninit();
    let mut workspace = Workspace { state: *state, constant, last_constant, copy };
    // SAFETY: the processor has BMI1 and BMI2. The code reads the constants, and changes only
    // the workspace and the listed registers.
    unsafe {
        asm!(
            // Adds a plane to θ's five column sums, which each round leaves for the next.
            ".macro lgs_add_plane from, y",
            r"xor r14, [rdi + \from + 40*\y]",
            r"xor r15, [rdi + \from + 40*\y + 8]",
            r"xor r13, [rdi + \from + 40*\y + 16]",
            r"xor rax, [rdi + \from + 40*\y + 24]",
            r"xor rcx, [rdi + \from + 40*\y + 32]",
            ".endm",
            ".macro lgs_theta out, left, right",
            r"rorx \out, \right, 63",
            r"xor \out, \left",
            ".endm",
            // θ, ρ and π of one lane. The last plane overwrites θ's registers.
            ".macro lgs_lane out, from, index, theta, rotation",
            r".ifnc \out,\theta",
            r"mov \out, [rdi + \from + 8*\index]",
            r"xor \out, \theta",
            ".else",
            r"xor \out, [rdi + \from + 8*\index]",
            ".endif",
            r".if \rotation",
            r"rol \out, \rotation",
            ".endif",
            ".endm",
            ".macro lgs_lanes from, a, b, c, d, e, i0, t0, r0, i1, t1, r1, i2, t2, r2, i3, t3, r3, i4, t4, r4",
            r"lgs_lane \a, \from, \i0, \t0, \r0",
            r"lgs_lane \b, \from, \i1, \t1, \r1",
            r"lgs_lane \c, \from, \i2, \t2, \r2",
            r"lgs_lane \d, \from, \i3, \t3, \r3",
            r"lgs_lane \e, \from, \i4, \t4, \r4",
            ".endm",
            // χ of one lane, and ι for the first. Results go through the sums' registers, so the
            // fourth plane stays there to start them, and the last one is added at once.
            ".macro lgs_chi sum, to, index, a, b, c",
            r".if \index < 20",
            r"andn \sum, \b, \c",
            r"xor \sum, \a",
            r".if \index == 0",
            r"mov r15, [rdi + {constant}]",
            r"xor \sum, [r15 + 8*(1 - \to/{copy})]",
            ".endif",
            r"mov [rdi + \to + 8*\index], \sum",
            ".else",
            r"andn rdx, \b, \c",
            r"xor rdx, \a",
            r"mov [rdi + \to + 8*\index], rdx",
            r"xor \sum, rdx",
            ".endif",
            ".endm",
            // In this order, each of the last three overwrites a lane that is no longer needed.
            ".macro lgs_chi_plane to, y, a, b, c, d, e",
            r"lgs_chi r14, \to, (5*\y), \a, \b, \c",
            r"lgs_chi r15, \to, (5*\y+1), \b, \c, \d",
            r"lgs_chi rcx, \to, (5*\y+4), \e, \a, \b",
            r"lgs_chi rax, \to, (5*\y+3), \d, \e, \a",
            r"lgs_chi r13, \to, (5*\y+2), \c, \d, \e",
            ".endm",
            ".macro lgs_plane from, to, y, lanes:vararg",
            r"lgs_lanes \from, rax, rcx, rdx, rsi, r13, \lanes",
            r"lgs_chi_plane \to, \y, rax, rcx, rdx, rsi, r13",
            ".endm",
            ".macro lgs_round from, to",
            "lgs_theta r8, rcx, r15",
            "lgs_theta r9, r14, r13",
            "lgs_theta r10, r15, rax",
            "lgs_theta r11, r13, rcx",
            "lgs_theta r12, rax, r14",
            // For each lane of a plane: where it comes from, that column's sum, and its rotation.
            r"lgs_plane \from, \to, 0,  0, r8, 0,    6, r9, 44,   12, r10, 43,  18, r11, 21,  24, r12, 14",
            r"lgs_plane \from, \to, 1,  3, r11, 28,  9, r12, 20,  10, r8, 3,    16, r9, 45,   22, r10, 61",
            r"lgs_plane \from, \to, 2,  1, r9, 1,    7, r10, 6,   13, r11, 25,  19, r12, 8,   20, r8, 18",
            r"lgs_plane \from, \to, 3,  4, r12, 27,  5, r8, 36,   11, r9, 10,   17, r10, 15,  23, r11, 56",
            r"lgs_lanes \from, r10, r11, r12, r8, r9,  2, r10, 62,  8, r11, 55,  14, r12, 39,  15, r8, 41,  21, r9, 2",
            ".irp y, 0, 1, 2",
            r"lgs_add_plane \to, \y",
            ".endr",
            r"lgs_chi_plane \to, 4, r10, r11, r12, r8, r9",
            ".endm",

            ".irp sum, r14, r15, r13, rax, rcx",
            r"xor \sum, \sum",
            ".endr",
            ".irp y, 0, 1, 2, 3, 4",
            r"lgs_add_plane 0, \y",
            ".endr",
            "2:",
            "lgs_round 0, {copy}",
            "lgs_round {copy}, 0",
            "mov rdx, [rdi + {constant}]",
            "add rdx, 16",
            "mov [rdi + {constant}], rdx",
            "cmp rdx, [rdi + {last_constant}]",
            "jb 2b",
            ".irp name, add_plane, theta, lane, lanes, chi, chi_plane, plane, round",
            r".purgem lgs_\name",
            ".endr",
            constant = const offset_of!(Workspace, constant),
            last_constant = const offset_of!(Workspace, last_constant),
            copy = const offset_of!(Workspace, copy),
            in("rdi") &raw mut workspace,
            out("rax") _, out("rcx") _, out("rdx") _, out("rsi") _, out("r8") _, out("r9") _,
            out("r10") _, out("r11") _, out("r12") _, out("r13") _, out("r14") _, out("r15") _,
            options(nostack),
        );
    }
    *state = workspace.state;
}
