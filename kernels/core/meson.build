units += {
  'kernels/core': [
    'dense_evaluator.cpp',
    'dense_tables.cpp',
    'evaluator.cpp',
    'isa.cpp',
  ],
}
