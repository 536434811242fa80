units += {
  'kernels/engine': [
    'choice.cpp',
    'engine.cpp',
    'evaluator_table.cpp',
    'vector_kernels.cpp',
  ],
}
