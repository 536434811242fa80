subdir('core')
subdir('algorithms')
subdir('exact')
subdir('concave')
subdir('listed')
subdir('shifting')
subdir('shares')
subdir('reductions')
subdir('proofs')
subdir('portfolio')

units += {
  'src/search': [
    'algorithm_table.cpp',
    'attempt.cpp',
    'bonus.cpp',
    'distinct_list.cpp',
    'farthest_first.cpp',
    'pair_limits.cpp',
    'peeling.cpp',
    'plan.cpp',
    'seed_queue.cpp',
    'seeds.cpp',
    'solve.cpp',
    'threshold_graph.cpp',
    'worst_pair.cpp',
  ],
}
