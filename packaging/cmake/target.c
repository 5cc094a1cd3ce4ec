/*
 * Names the two halves of Rust's target for this compiler and its flags. The answer is an error,
 * because every compiler prints those and none has to link.
 */

#if defined(PROCESSOR)

#if defined(__x86_64__) || defined(_M_X64)
#error answer=x86_64
#elif defined(__i386__) || defined(_M_IX86)
#error answer=i686
#elif defined(__aarch64__) || defined(_M_ARM64)
#error answer=aarch64
#elif defined(__ARM_ARCH_6M__)
#error answer=thumbv6m
#elif defined(__ARM_ARCH_7M__)
#error answer=thumbv7m
#elif defined(__ARM_ARCH_7EM__)
#error answer=thumbv7em
#elif defined(__ARM_ARCH_8M_BASE__)
#error answer=thumbv8m.base
#elif defined(__ARM_ARCH_8M_MAIN__) || defined(__ARM_ARCH_8_1M_MAIN__)
#error answer=thumbv8m.main
#elif defined(__ARM_ARCH_7R__)
#error answer=armv7r
#elif defined(__arm__) && __ARM_ARCH >= 7 && defined(__linux__)
#error answer=armv7
#elif defined(__arm__) && __ARM_ARCH >= 7
#error answer=armv7a
#elif defined(__arm__) && __ARM_ARCH == 6
#error answer=arm
#elif defined(__arm__) && __ARM_ARCH == 5
#error answer=armv5te
#elif defined(__riscv) && __riscv_xlen == 64 && defined(__riscv_float_abi_double)
#error answer=riscv64gc
#elif defined(__riscv) && __riscv_xlen == 64
#error answer=riscv64imac
#elif defined(__riscv) && defined(__riscv_float_abi_single)
#error answer=riscv32imafc
#elif defined(__riscv) && defined(__riscv_atomic) && defined(__riscv_compressed)
#error answer=riscv32imac
#elif defined(__riscv) && defined(__riscv_mul) && defined(__riscv_compressed)
#error answer=riscv32imc
#elif defined(__riscv)
#error answer=riscv32i
#elif defined(__powerpc64__) && defined(__LITTLE_ENDIAN__)
#error answer=powerpc64le
#elif defined(__powerpc64__)
#error answer=powerpc64
#elif defined(__powerpc__)
#error answer=powerpc
#elif defined(__s390x__)
#error answer=s390x
#elif defined(__loongarch64)
#error answer=loongarch64
#elif defined(__wasm32__)
#error answer=wasm32
#endif

#elif defined(__ANDROID__) && defined(__arm__)
#error answer=linux-androideabi
#elif defined(__ANDROID__)
#error answer=linux-android

#elif defined(__linux__)

/* musl has no macro of its own. A compiler with no C library at all counts as glibc's. */
#if __has_include(<features.h>)
#include <features.h>
#define MUSL (!__GLIBC__)
#endif
#if MUSL && defined(__arm__) && defined(__ARM_PCS_VFP)
#error answer=unknown-linux-musleabihf
#elif MUSL && defined(__arm__)
#error answer=unknown-linux-musleabi
#elif MUSL
#error answer=unknown-linux-musl
#elif defined(__arm__) && defined(__ARM_PCS_VFP)
#error answer=unknown-linux-gnueabihf
#elif defined(__arm__)
#error answer=unknown-linux-gnueabi
#else
#error answer=unknown-linux-gnu
#endif

#elif defined(_MSC_VER)
#error answer=pc-windows-msvc
#elif defined(__MINGW32__) && defined(__clang__)
#error answer=pc-windows-gnullvm
#elif defined(__MINGW32__)
#error answer=pc-windows-gnu
#elif defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__)
#error answer=apple-darwin
#elif defined(__ENVIRONMENT_IPHONE_OS_VERSION_MIN_REQUIRED__)
#if defined(__APPLE_EMBEDDED_SIMULATOR__) && defined(__aarch64__)
#error answer=apple-ios-sim
#else
#error answer=apple-ios
#endif
#elif defined(__FreeBSD__)
#error answer=unknown-freebsd
#elif defined(__NetBSD__)
#error answer=unknown-netbsd
#elif defined(__OpenBSD__)
#error answer=unknown-openbsd
#elif defined(__EMSCRIPTEN__)
#error answer=unknown-emscripten
#elif defined(__wasi__)
#error answer=wasip1
#elif defined(__wasm__)
#error answer=unknown-unknown
#elif defined(__unix__) || defined(__APPLE__)
/* A system that is not listed here must not pass for bare metal. */
#elif defined(__arm__) && defined(__ARM_PCS_VFP)
#error answer=none-eabihf
#elif defined(__arm__)
#error answer=none-eabi
#elif defined(__riscv)
#error answer=unknown-none-elf
#else
#error answer=unknown-none
#endif
