#ifndef flexmesh_Vectorised_h
#define flexmesh_Vectorised_h

#include <cstddef>

/// Marks a function that is a plain loop over many values, and throws nothing. It is compiled a
/// second time for processors with AVX2, and the loader picks the form that can run.
#if !defined(__x86_64__) || !defined(__GLIBC__) || defined(__clang__)
#define FLEXMESH_VECTORISED
#elif __GNUC__ >= 12
#define FLEXMESH_VECTORISED __attribute__((flatten, target_clones("arch=x86-64-v3", "default")))
#else
#define FLEXMESH_VECTORISED __attribute__((flatten, target_clones("avx2", "default")))
#endif

#endif
