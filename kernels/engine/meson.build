parts += static_library(
  'kernels_engine',
  'choice.cpp',
  'engine.cpp',
  'evaluator_table.cpp',
  'vector_kernels.cpp',
  kwargs: joined,
)
