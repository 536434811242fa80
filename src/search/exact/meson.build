units += {
  'src/search/exact': [
    'colouring_bound.cpp',
    'neighbourhood.cpp',
    'prover.cpp',
    'sweep.cpp',
  ],
}
