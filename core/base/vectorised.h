// MPCC_VECTORISED compiles a function twice, with and without AVX2; the loader picks the one the processor can run.
#pragma once

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define MPCC_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define MPCC_VECTORISED
#endif
