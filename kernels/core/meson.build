parts += static_library(
  'kernels_core',
  'dense_evaluator.cpp',
  'dense_tables.cpp',
  'evaluator.cpp',
  'isa.cpp',
  kwargs: joined,
)
