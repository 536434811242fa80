parts += static_library(
  'search_exact',
  'colouring_bound.cpp',
  'neighbourhood.cpp',
  'prover.cpp',
  'sweep.cpp',
  kwargs: joined,
)
