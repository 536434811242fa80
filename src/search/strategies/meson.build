units += {
  'src/search/strategies': [
    'bounded.cpp',
    'colour.cpp',
    'colour_classes.cpp',
    'elite.cpp',
    'exchange.cpp',
    'focus.cpp',
    'greedy.cpp',
    'listed.cpp',
    'oldest.cpp',
    'patch.cpp',
    'penalty.cpp',
    'push.cpp',
    'regroup.cpp',
    'tabu.cpp',
    'wander.cpp',
  ],
}

# A new strategy goes here, where it is compiled alone.
solver_parts += static_library(
  'search_strategies',
  'strategy_table.cpp',
  kwargs: apart,
)
