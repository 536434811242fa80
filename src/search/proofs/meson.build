units += {
  'src/search/proofs': ['exact_weights.cpp', 'patch_annealer.cpp', 'proof_turns.cpp'],
  'src/search/proofs/colouring': [
    'cell_matrix.cpp',
    'colouring_bound.cpp',
    'colouring_proof.cpp',
    'gap_closer.cpp',
    'kernel_search.cpp',
    'neighbourhood.cpp',
    'overlap_guard.cpp',
    'proof_board.cpp',
    'size_bound.cpp',
    'sized_search.cpp',
  ],
  'src/search/proofs/concave': ['concave_board.cpp', 'concave_proof.cpp', 'relaxation.cpp'],
  'src/search/proofs/reductions': ['component_proof.cpp', 'reducer.cpp', 'reductions_proof.cpp', 'remainder.cpp'],
  'src/search/proofs/shares': ['shares_proof.cpp'],
  'src/search/proofs/shifting': ['cost_network.cpp', 'shifting_proof.cpp'],
}

# Apart, so that nothing else waits for Eigen's headers.
solver_parts += static_library(
  'concave_lowering',
  'concave/lowering.cpp',
  dependencies: eigen3,
  include_directories: includes,
  override_options: quickly_optimised,
  pic: true,
)

# A new proof goes here, where it is compiled alone.
solver_parts += static_library(
  'search_proofs',
  'proof_table.cpp',
  kwargs: apart,
)
