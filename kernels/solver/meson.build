units += {'kernels/solver': ['vector_kernels.cpp']}

kernel_sources += [
  'kernels/solver/proof.cpp',
  'kernels/solver/exchange.cpp',
  'kernels/solver/push.cpp',
  'kernels/solver/conflict_repair.cpp',
]
