subdir('core')
subdir('algorithms')
subdir('exact')
subdir('portfolio')

parts += static_library(
  'search',
  'algorithm_table.cpp',
  'plan.cpp',
  'solve.cpp',
  kwargs: joined,
)
