units += {
  'kernels/engine': [
    'choice.cpp',
    'engine.cpp',
    'evaluator_table.cpp',
  ],
}
